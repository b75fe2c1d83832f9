package io.eddystream.app.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.eddystream.turbulence.statistics.IndependentPairs;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The two ways in which today's answers are meant to differ from those that release 0.1.0 gave. */
final class IntendedChanges {
    private IntendedChanges() {}

    /** A copy of a recorded answer, with those changes. */
    static JsonNode applied(String request, JsonNode recorded, JsonNode today) {
        JsonNode expected = recorded.deepCopy();
        if (request.equals("sites?format=json")) {
            dropEmptyHeights(expected);
        } else if (request.startsWith("compare?") || request.startsWith("network/correlation?")) {
            dropUnfoundedCorrelations((ArrayNode) expected, today);
        }
        return expected;
    }

    /** Only the series of ε listed their heights. */
    private static void dropEmptyHeights(JsonNode sites) {
        for (JsonNode series : sites.findParents("heights")) {
            if (!series.get("table").asText().equals("epsilon")
                    && series.get("heights").isEmpty()) {
                ((ObjectNode) series).remove(List.of("heights", "height_availability"));
            }
        }
    }

    /** A correlation was given for any three pairs. In CSV it was in the last columns. */
    private static void dropUnfoundedCorrelations(ArrayNode expected, JsonNode today) {
        List<String> header = List.of(today.path(0).asText().split(",", -1));
        for (int index = 0; index < Math.min(expected.size(), today.size()); index++) {
            JsonNode row = expected.get(index);
            if (row instanceof ObjectNode object
                    && isTooFew(today.get(index).get("independent_count").asText())) {
                Stream.of("r", "r2").filter(object::has).forEach(object::putNull);
            } else if (row.isTextual()
                    && index > 0
                    && isTooFew(today.get(index).asText().split(",", -1)[header.indexOf("independent_count")])) {
                String[] cells = row.asText().split(",", -1);
                Arrays.fill(cells, header.indexOf("r"), cells.length, "");
                expected.set(index, String.join(",", cells));
            }
        }
    }

    private static boolean isTooFew(String independent) {
        return Integer.parseInt(independent) < IndependentPairs.LEAST_FOR_CORRELATION;
    }
}
