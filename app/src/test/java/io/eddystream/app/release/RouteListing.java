package io.eddystream.app.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/** Lists the routes of a running {@code up}, with their parameters and the choices that these offer. */
final class RouteListing {
    private static final String OPENAPI = "/api/v1/openapi";
    private static final List<String> NOT_IN_OPENAPI =
            List.of("/", OPENAPI, "/api/v1/internal/page", "/q/health/live", "/q/health/ready", "/q/metrics");

    private RouteListing() {}

    static SortedSet<String> lines(Path scratch) throws IOException, InterruptedException {
        Files.writeString(scratch.resolve("network.yaml"), "sites: {id: a, instruments: {id: b, model: csat3}}");
        SortedSet<String> lines = new TreeSet<>();
        try (RunningNetwork network = new RunningNetwork(scratch)) {
            JsonNode paths = new ObjectMapper()
                    .readTree(network.get(OPENAPI + "?format=json"))
                    .path("paths");
            for (Map.Entry<String, JsonNode> path : paths.properties()) {
                for (Map.Entry<String, JsonNode> verb : path.getValue().properties()) {
                    add(verb.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey(), verb.getValue(), lines);
                }
            }
            for (String path : NOT_IN_OPENAPI) {
                if (network.status(path) != 404) {
                    lines.add("GET " + path);
                }
            }
        }
        return lines;
    }

    private static void add(String route, JsonNode operation, SortedSet<String> lines) {
        lines.add(route);
        for (JsonNode parameter : operation.path("parameters")) {
            String line = route + " " + parameter.path("name").asText();
            lines.add(line);
            parameter.path("schema").path("enum").forEach(choice -> lines.add(line + " = " + choice.asText()));
        }
    }
}
