package io.eddystream.aggregate.report;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads the dashboard's scripts and style sheet, and prepares them for embedding in a single HTML page. */
final class DashboardFiles {
    private static final String ROOT = "/META-INF/resources/";
    private static final Pattern IMPORT = Pattern.compile(" from \"(\\.{1,2}/[\\w./-]+)\";");

    private DashboardFiles() {}

    /**
     * Reads a file with line feeds as line ends, whatever the checkout has. A browser does the same before it hashes a
     * text.
     */
    static String read(String path) throws IOException {
        try (InputStream in = DashboardFiles.class.getResourceAsStream(ROOT + path)) {
            if (in == null) {
                throw new IOException("the dashboard's " + path + " is missing from this installation");
            }
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
        }
    }

    /**
     * An import map that holds a module and all modules that it needs, each under its path. A module in a data URL
     * cannot import by relative path, so its imports are rewritten to those names.
     */
    static String importMap(String entry) throws IOException {
        Map<String, String> modules = new TreeMap<>();
        Deque<String> needed = new ArrayDeque<>(List.of(entry));
        while (!needed.isEmpty()) {
            String path = needed.pop();
            if (!modules.containsKey(path)) {
                modules.put(path, IMPORT.matcher(read(path)).replaceAll(found -> {
                    String imported = URI.create(path).resolve(found.group(1)).getPath();
                    needed.add(imported);
                    return " from \"" + imported + "\";";
                }));
            }
        }
        return modules.entrySet().stream()
                .map(module -> '"' + module.getKey() + "\": \"data:text/javascript;base64,"
                        + Base64.getEncoder().encodeToString(module.getValue().getBytes(StandardCharsets.UTF_8)) + '"')
                .collect(Collectors.joining(",\n", "{\"imports\": {\n", "}}"));
    }
}
