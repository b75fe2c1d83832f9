package io.eddystream.ingest.ghg;

import io.eddystream.ingest.source.Lines;
import io.eddystream.ingest.source.Numbers;
import io.eddystream.ingest.source.Source;
import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** The keys and values of a {@code .metadata} entry, all in lower case. Keys are unique across its sections. */
record Metadata(Map<String, String> values) {

    static Metadata read(Source source) throws IOException {
        Map<String, String> values = new HashMap<>();
        Lines lines = source.lines();
        while (lines.nextFilled()) {
            String line = lines.text().toLowerCase(Locale.ROOT);
            int equals = line.indexOf('=');
            if (equals > 0) {
                values.put(
                        line.substring(0, equals).strip(),
                        line.substring(equals + 1).strip());
            }
        }
        return new Metadata(values);
    }

    /** The value of a key; empty if it is absent. */
    String text(String key) {
        return values.getOrDefault(key, "");
    }

    /** The value of a key; NaN if it is absent or not a number. */
    double number(String key) {
        double value = Numbers.parse(text(key));
        return Double.isFinite(value) ? value : Double.NaN;
    }
}
