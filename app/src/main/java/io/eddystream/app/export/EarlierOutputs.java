package io.eddystream.app.export;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.eddystream.aggregate.provenance.ProvenanceJson;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.SeriesId;
import io.eddystream.aggregate.store.Table;
import io.eddystream.app.Text;
import io.eddystream.ingest.batch.FileChecksum;
import io.eddystream.ingest.netcdf.Attributes;
import io.eddystream.ingest.netcdf.Netcdf;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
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
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The results in an output folder that a new run does not replace.
 *
 * @param ours those to remove, which are provably as eddystream wrote them
 * @param kept the checksums, by name, of the netCDF files that an earlier run wrote and the new run has no bearing on
 * @param others the names of those that only look like results
 */
record EarlierOutputs(List<Path> ours, Map<String, Set<String>> kept, List<String> others) {
    /** Lists the kept files as a provenance lists its outputs, so that a later run still knows them. */
    static final String KEPT = ".eddystream-kept.json";

    private static final Pattern LIKE_A_RESULT = Pattern.compile("netcdf/.*\\.nc|files\\.csv|report\\.html");
    private static final List<String> PROVENANCES = List.of(ProvenanceJson.FILE, OutputFolder.UNFINISHED);

    /**
     * @param replaced the names of the new run's files
     * @param selection the sites, instruments and methods of the new run
     */
    static EarlierOutputs in(Path root, Set<String> replaced, Filter selection) {
        Map<String, Set<String>> listed = new HashMap<>();
        readOutputs(root.resolve(KEPT), listed);
        // A server of release 0.1.0 sends no provenance, and an earlier one would not describe its files.
        List<String> outdated = PROVENANCES.stream()
                .filter(name -> readOutputs(root.resolve(name), listed) && !replaced.contains(ProvenanceJson.FILE))
                .toList();
        // A run without results is more often a mistake, such as a wrong period, than the end of every series.
        boolean hasResults = replaced.stream().anyMatch(EarlierOutputs::isNetcdf);
        EarlierOutputs earlier = new EarlierOutputs(new ArrayList<>(), new TreeMap<>(), new ArrayList<>());
        for (Path file : candidates(root)) {
            String name = root.relativize(file).toString().replace(File.separatorChar, '/');
            if (replaced.contains(name)) {
                continue;
            }
            Set<String> checksums = listed.getOrDefault(name, Set.of());
            if (isNetcdf(name) && !checksums.isEmpty() && !(hasResults && isSelected(file, selection))) {
                earlier.kept.put(name, checksums);
            } else if (outdated.contains(name) || hasChecksum(file, checksums)) {
                earlier.ours.add(file);
            } else if (listed.containsKey(name) || LIKE_A_RESULT.matcher(name).matches()) {
                earlier.others.add(name);
            }
        }
        return earlier;
    }

    private static boolean isNetcdf(String name) {
        return name.endsWith(".nc");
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

    private static boolean hasChecksum(Path file, Set<String> checksums) {
        try {
            return !checksums.isEmpty()
                    && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                    && checksums.contains(FileChecksum.of(file).sha256());
        } catch (IOException | RuntimeException unreadable) {
            return false;
        }
    }

    /** Whether a netCDF file's series is selected. Its name does not tell, since ids may contain underscores. */
    private static boolean isSelected(Path file, Filter selection) {
        if (selection.equals(Filter.ALL)) {
            return true;
        } else if (!Files.isRegularFile(file)) {
            return false;
        }
        try (Netcdf netcdf = Netcdf.open(file)) {
            Attributes global = netcdf.root().attributes();
            return selection.takes(
                    new SeriesId(Table.EPSILON, global.text("site"), global.text("instrument"), global.text("method")));
        } catch (IOException | RuntimeException unreadable) {
            return false;
        }
    }

    /** Writes the content of {@link #KEPT}. */
    void writeKept(OutputStream out) throws IOException {
        ObjectMapper mapper = new ObjectMapper();
        ObjectNode list = mapper.createObjectNode().put("program", "eddystream");
        ArrayNode outputs = list.putArray("outputs");
        kept.forEach((name, checksums) -> checksums.forEach(
                sha256 -> outputs.addObject().put("name", name).put("sha256", sha256)));
        out.write(mapper.writeValueAsBytes(list));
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
        if (!kept.isEmpty()) {
            notes.add("note: kept " + Text.count(kept.size(), "netCDF file")
                    + " of an earlier run, which the tables and " + ProvenanceJson.FILE + " do not cover");
        }
        if (!others.isEmpty()) {
            notes.add("note: kept " + others.get(0)
                    + (others.size() > 1 ? " and " + Text.count(others.size() - 1, "more file") : "")
                    + ", which this run did not write and which may have been edited or be yours");
        }
        return notes;
    }
}
