package io.eddystream.aggregate;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.eddystream.aggregate.api.Answer;
import io.eddystream.aggregate.api.Query;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.StreamSupport;

/** Asks the API without an HTTP server. */
public final class Requests {
    private Requests() {}

    /** @param text as in a URL, but with nothing escaped */
    public static Query query(String text) {
        Map<String, List<String>> given = new HashMap<>();
        for (String pair : text.isEmpty() ? new String[0] : text.split("&")) {
            String[] parts = pair.split("=", 2);
            given.computeIfAbsent(parts[0], name -> new ArrayList<>()).add(parts[1]);
        }
        return new Query(given);
    }

    public static String text(Answer answer) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        if (answer.whole() != null) {
            out.writeBytes(answer.whole());
        } else {
            answer.body().accept(out);
        }
        return out.toString(StandardCharsets.UTF_8);
    }

    /** The JSON of an answer that must succeed. */
    public static JsonNode get(TestTopology topology, Answer.Endpoint endpoint, String parameters) {
        Answer answer = Answer.to(endpoint, topology.archive(), query(parameters));
        assertThat(answer.status()).as(text(answer)).isEqualTo(200);
        try {
            return new ObjectMapper().readTree(text(answer));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The one row with these values, given as {@code name=value&...}. */
    public static JsonNode row(JsonNode rows, String values) {
        List<JsonNode> found = StreamSupport.stream(rows.spliterator(), false)
                .filter(row -> Arrays.stream(values.split("&"))
                        .map(pair -> pair.split("="))
                        .allMatch(pair -> row.get(pair[0]).asText().equals(pair[1])))
                .toList();
        assertThat(found).as("%s among %s", values, rows).hasSize(1);
        return found.get(0);
    }

    public static List<String> column(JsonNode rows, String name) {
        return rows.findValuesAsText(name);
    }
}
