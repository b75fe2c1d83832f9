package io.eddystream.ingest.lidar;

import io.eddystream.ingest.read.Description;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.ingest.source.Lines;
import io.eddystream.ingest.source.Numbers;
import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The lines of a Halo {@code .hpl} file down to its row of asterisks. */
final class HplHeader {
    static final int MAX_LINES = 60;
    static final String GATES = "number of gates";
    static final String GATE_LENGTH = "range gate length (m)";

    /** The range formula of overlapping gates: {@code Gate length / 2 + (range gate x 3)}. */
    private static final Pattern SLIDING_FORMULA = Pattern.compile("length\\s{0,9}/\\s{0,9}2\\s{0,9}\\+");

    private final Map<String, String> values = new HashMap<>();
    private final Map<String, Long> places = new HashMap<>();
    private boolean slidingFormula;
    private long lastLine;

    private HplHeader() {}

    static HplHeader read(Lines lines) throws IOException {
        HplHeader header = new HplHeader();
        for (int count = 0; count < MAX_LINES && lines.nextFilled(); count++) {
            String text = lines.text().replace('"', ' ').strip();
            header.lastLine = lines.number();
            if (text.startsWith("****") && header.values.containsKey(GATES)) {
                return header;
            }
            if (!lines.hasGap()) {
                header.values.put(
                        keyOf(text), text.substring(text.indexOf(':') + 1).strip());
                header.places.put(keyOf(text), lines.number());
            }
            header.slidingFormula |=
                    SLIDING_FORMULA.matcher(text.toLowerCase(Locale.ROOT)).find();
        }
        throw new RefusedException(Problem.line(header.lastLine), "the header does not reach its line of ****");
    }

    /** What stands before the colon, in lower case; empty without one. */
    static String keyOf(String line) {
        return line.substring(0, Math.max(0, line.indexOf(':')))
                .replace('"', ' ')
                .strip()
                .toLowerCase(Locale.ROOT);
    }

    HaloGates gates() throws RefusedException {
        double count = number(GATES);
        if (count != Math.rint(count) || count > GateLayout.MAX_GATES) {
            throw refusal(GATES, "a whole number up to the limit of " + GateLayout.MAX_GATES);
        }
        return new HaloGates(
                (int) count,
                number(GATE_LENGTH),
                number("gate length (pts)"),
                number("pulses/ray"),
                Numbers.parse(text("resolution (m/s)")) % 1,
                slidingFormula || text("scan type").toLowerCase(Locale.ROOT).contains("overlap"));
    }

    /** Microseconds since 1970 by the lidar's clock. */
    long start() throws RefusedException {
        long start = LidarTimeParser.parse(text("start time"), false);
        if (start == LidarTimeParser.UNREADABLE) {
            throw refusal("start time", "a time like 20240610 14:30:00.00");
        }
        return start;
    }

    void describe(Description description) {
        description.fact(Description.IDENTITY, text("system id"));
        description.fact("scan type", text("scan type"));
        description.fact("focus range", text("focus range"));
    }

    private String text(String key) {
        return values.getOrDefault(key, "");
    }

    private double number(String key) throws RefusedException {
        double value = Numbers.parse(text(key));
        if (!(value > 0) || Numbers.isInvalid(value)) {
            throw refusal(key, "a positive number");
        }
        return value;
    }

    private RefusedException refusal(String key, String wanted) {
        String found = values.containsKey(key) ? "is " + Problem.quote(text(key)) + ", not " + wanted : "is missing";
        return new RefusedException(Problem.line(places.getOrDefault(key, lastLine)), "'" + key + "' " + found);
    }
}
