package io.eddystream.app.release;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.eddystream.platform.network.ConfigurationException;
import io.eddystream.platform.network.NetworkFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Lists the keys of the network file and the words that they offer as values. It puts an unknown name in each place of
 * a file and reads the valid ones from the refusal, so it lists what the parser takes and not what is merely declared.
 */
final class NetworkKeyListing {
    /** One of each kind. */
    private static final List<String> MODELS = List.of("csat3", "halo-streamline", "met-station");

    private static final String SHORT_UNKNOWN = "Z";
    private static final String LONG_UNKNOWN = "etaoinsr-etaoinsr-etaoinsr";
    private static final Pattern REFUSAL = Pattern.compile(
            "unknown (key|value|model) '[^']*'; the nearest valid name is '([^']*)'(?: \\(valid: (.*)\\))?");

    private final String model;

    private NetworkKeyListing(String model) {
        this.model = model;
    }

    static SortedSet<String> lines() {
        SortedSet<String> lines = new TreeSet<>();
        MODELS.forEach(model -> new NetworkKeyListing(model).addBelow(List.of(), lines));
        return lines;
    }

    private void addBelow(List<String> path, SortedSet<String> lines) {
        for (String key : validNames(path, true)) {
            List<String> below = with(path, key);
            String line = String.join(".", below).replace("instruments.", "instruments[" + model + "].");
            lines.add(line);
            validNames(below, false).forEach(value -> lines.add(line + " = " + value));
            addBelow(below, lines);
        }
    }

    /** The keys that the path can hold, or else its values. Empty where the parser offers no choice. */
    private List<String> validNames(List<String> path, boolean keys) {
        Matcher refusal = refusal(path, keys, SHORT_UNKNOWN);
        if (!refusal.find() || refusal.group(1).equals("key") != keys) {
            return List.of();
        }
        if (refusal.group(3) != null) {
            return List.of(refusal.group(3).split(", "));
        }
        // A refusal has no list where there is one valid name, and where there are very many.
        Matcher other = refusal(path, keys, LONG_UNKNOWN);
        if (!other.find() || !other.group(2).equals(refusal.group(2))) {
            throw new IllegalStateException(path + " has more valid names than a refusal lists; see Spelling");
        }
        return List.of(refusal.group(2));
    }

    private Matcher refusal(List<String> path, boolean asKey, String unknown) {
        Object file = asKey ? map("", with(path, unknown), "1") : map("", path, unknown);
        try {
            NetworkFile.parse(new ObjectMapper().valueToTree(file).toString(), Path.of(""));
            return REFUSAL.matcher("");
        } catch (ConfigurationException e) {
            return REFUSAL.matcher(e.getMessage());
        }
    }

    /** The map under a key, with what it must have, and with the value at the end of the path. */
    private Map<String, Object> map(String key, List<String> path, String value) {
        Map<String, Object> map = new LinkedHashMap<>(required(key));
        String next = path.get(0);
        map.put(next, path.size() == 1 ? value : map(next, path.subList(1, path.size()), value));
        return map;
    }

    private Map<String, Object> required(String key) {
        return switch (key) {
            case "" -> Map.of("sites", required("sites"));
            case "sites" -> Map.of("id", "site", "instruments", required("instruments"));
            case "instruments" -> Map.of("id", "instrument", "model", model);
            case "changes", "exclude" -> Map.of("from", "2024-01-01");
            case "file-time" -> Map.of("pattern", "yyyyMMdd");
            default -> Map.of();
        };
    }

    private static List<String> with(List<String> path, String key) {
        List<String> longer = new ArrayList<>(path);
        longer.add(key);
        return longer;
    }
}
