package io.eddystream.app.release;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What a running network tells its users over HTTP and on its topics, as JSON that can be recorded and compared. */
final class Answers {
    private static final ObjectMapper JSON = new ObjectMapper();

    private Answers() {}

    /** The answer to a path under {@code /api/v1}. CSV becomes an array of its lines. */
    static JsonNode ofRequest(RunningNetwork network, String request) throws IOException, InterruptedException {
        String body = network.get("/api/v1/" + request);
        return request.endsWith("format=csv") ? JSON.valueToTree(body.lines().toList()) : JSON.readTree(body);
    }

    /** The latest record of each key, which is what compaction keeps. */
    static ObjectNode ofResultTopic(RunningNetwork network, String topic) throws IOException {
        ObjectNode latest = JSON.createObjectNode();
        for (String line : network.subscribe(topic)) {
            JsonNode record = JSON.readTree(line);
            if (record.has("withdrawn")) {
                latest.remove(record.get("key").asText());
            } else {
                latest.set(record.get("key").asText(), record);
            }
        }
        return latest;
    }

    /** Where today's answer lacks or changes a part of the recorded one. It may add fields, and columns at the right. */
    static List<String> losses(String place, JsonNode recorded, JsonNode today) {
        List<String> losses = new ArrayList<>();
        if (recorded.isObject() && today.isObject()) {
            for (Map.Entry<String, JsonNode> field : recorded.properties()) {
                losses.addAll(losses(place + " " + field.getKey(), field.getValue(), today.path(field.getKey())));
            }
        } else if (recorded.isArray() && today.isArray()) {
            // A grid names every reason that its release knows.
            if (recorded.size() != today.size() && !place.endsWith(" reasons")) {
                return List.of(place + " had " + recorded.size() + " entries and has " + today.size());
            }
            for (int index = 0; index < recorded.size(); index++) {
                losses.addAll(losses(place + " " + index, recorded.get(index), today.path(index)));
            }
        } else if (!recorded.equals(today) && !today.asText().startsWith(recorded.asText() + ",")) {
            losses.add(place + " was " + recorded + " and is " + (today.isMissingNode() ? "gone" : today));
        }
        return losses;
    }
}
