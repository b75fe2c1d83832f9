package io.eddystream.app.export;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.eddystream.aggregate.provenance.ProvenanceJson;
import io.eddystream.app.Text;
import io.eddystream.ingest.batch.FileChecksum;
import io.eddystream.ingest.netcdf.Attributes;
import io.eddystream.ingest.netcdf.Netcdf;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The results in an output folder that a new run does not replace.
 *
 * @param ours those that are provably as eddystream wrote them
 * @param others the names of those that only look like results
 */
record EarlierOutputs(List<Path> ours, List<String> others) {
    private static final Pattern LIKE_A_RESULT = Pattern.compile("netcdf/.*\\.nc|files\\.csv|report\\.html");
    private static final List<String> PROVENANCES = List.of(ProvenanceJson.FILE, OutputFolder.UNFINISHED);

    /** @param replaced the names of the new run's files */
    static EarlierOutputs in(Path root, Set<String> replaced) {
        Map<String, Set<String>> listed = new HashMap<>();
        // A server of release 0.1.0 sends no provenance, and an earlier one would not describe its files.
        List<String> outdated = PROVENANCES.stream()
                .filter(name -> readOutputs(root.resolve(name), listed) && !replaced.contains(ProvenanceJson.FILE))
                .toList();
        EarlierOutputs earlier = new EarlierOutputs(new ArrayList<>(), new ArrayList<>());
        for (Path file : candidates(root)) {
            String name = root.relativize(file).toString().replace(File.separatorChar, '/');
            if (replaced.contains(name)) {
                continue;
            }
            if (outdated.contains(name) || isOurs(file, name, listed.getOrDefault(name, Set.of()))) {
                earlier.ours.add(file);
            } else if (listed.containsKey(name) || LIKE_A_RESULT.matcher(name).matches()) {
                earlier.others.add(name);
            }
        }
        return earlier;
    }

    /** What lies where a run writes: in the folder itself, and in each site's folder of netCDF files. */
    static List<Path> candidates(Path root) {
        return Stream.concat(entries(root), entries(root.resolve("netcdf")).flatMap(EarlierOutputs::entries))
                .toList();
    }

    private static Stream<Path> entries(Path folder) {
        String[] names = folder.toFile().list();
        // A name that this system's encoding cannot spell is none of ours, which are ASCII.
        return names == null
                ? Stream.empty()
                : Arrays.stream(names)
                        .filter(name -> name.matches("[ -~]+"))
                        .sorted()
                        .map(folder::resolve);
    }

    /** Adds the checksums that a provenance file lists, by name. Returns whether it is such a file. */
    private static boolean readOutputs(Path provenance, Map<String, Set<String>> listed) {
        if (!Files.isRegularFile(provenance)) {
            return false;
        }
        ObjectMapper mapper = new ObjectMapper();
        try (JsonParser json = mapper.createParser(provenance.toFile())) {
            boolean ours = false;
            for (json.nextToken(); json.nextToken() == JsonToken.FIELD_NAME; json.skipChildren()) {
                String member = json.currentName();
                json.nextToken();
                ours |= member.equals("program") && json.getText().equals("eddystream");
                if (ours && member.equals("outputs")) {
                    for (JsonNode output : mapper.<JsonNode>readTree(json)) {
                        listed.computeIfAbsent(output.path("name").asText(), name -> new HashSet<>())
                                .add(output.path("sha256").asText());
                    }
                    return true;
                }
            }
            return false;
        } catch (IOException damaged) {
            return false;
        }
    }

    private static boolean isOurs(Path file, String name, Set<String> checksums) {
        try {
            if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
                return false;
            }
            return checksums.isEmpty()
                    ? name.endsWith(".nc") && isOfFirstRelease(file, name)
                    : checksums.contains(FileChecksum.of(file).sha256());
        } catch (IOException | RuntimeException unreadable) {
            return false;
        }
    }

    /** Release 0.1.0 wrote no provenance. Its files say who wrote them, and their attributes give their names. */
    private static boolean isOfFirstRelease(Path file, String name) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            if (!Arrays.equals(in.readNBytes(4), new byte[] {'C', 'D', 'F', 2})) {
                return false;
            }
        }
        try (Netcdf netcdf = Netcdf.open(file)) {
            Attributes global = netcdf.root().attributes();
            String site = global.text("site");
            String stem = "netcdf/" + site + "/" + site + "_" + global.text("instrument") + "_" + global.text("method");
            return global.text("history").equals("Written by eddystream")
                    && name.matches(Pattern.quote(stem) + "(_[\\d.]+s)?(_no-height)?\\.nc");
        }
    }

    void removeOurs() throws IOException {
        for (Path file : ours) {
            Files.deleteIfExists(file);
            removeIfEmpty(Objects.requireNonNull(file.getParent()));
        }
    }

    static void removeIfEmpty(Path folder) {
        if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
            // This fails unless it is empty.
            folder.toFile().delete();
        }
    }

    /** What the user should be told, a line each. */
    List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (!ours.isEmpty()) {
            notes.add("Removed " + Text.count(ours.size(), "file") + " of an earlier run.");
        }
        if (!others.isEmpty()) {
            notes.add("note: kept " + others.get(0)
                    + (others.size() > 1 ? " and " + Text.count(others.size() - 1, "more file") : "")
                    + ", which this run did not write and which may have been edited or be yours");
        }
        return notes;
    }
}
