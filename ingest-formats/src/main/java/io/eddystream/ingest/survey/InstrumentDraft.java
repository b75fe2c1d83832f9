package io.eddystream.ingest.survey;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The lines of one instrument in a drafted network file, after its id. */
final class InstrumentDraft {
    /** Marks a guess. */
    static final String CHECK = "CHECK";
    /** Marks a key that is commented out, since only the user knows its value. */
    static final String FILL_IN = "FILL IN";

    final String idStem;
    final List<String> lines = new ArrayList<>();

    InstrumentDraft(String idStem) {
        this.idStem = idStem;
    }

    void known(String key, String value) {
        lines.add(key + ": " + value);
    }

    void guessed(String key, String value, String doubt) {
        lines.add(key + ": " + value + "  # " + CHECK + ": " + doubt);
    }

    void unknown(String key, String example, String meaning) {
        lines.add("# " + key + ": " + example + "  # " + FILL_IN + ": " + meaning);
    }

    /** Whether the files cannot be read until the user has filled in a key. */
    boolean lacksNeededKey() {
        return lines.stream().anyMatch(line -> line.contains("# " + FILL_IN + ": needed"));
    }

    void remark(String text) {
        lines.add("# " + comment(text));
    }

    /** Text from a file, as a YAML scalar that stays that text. */
    static String quoted(String text) {
        if (text.matches("[A-Za-z_][\\w.-]*") && !text.equalsIgnoreCase("null")) {
            return text;
        }
        StringBuilder escaped = new StringBuilder("\"");
        text.codePoints().forEach(c -> {
            if (c == '"' || c == '\\' || !isPrintable(c)) {
                escaped.append(c == '"' || c == '\\' ? "\\" + (char) c : String.format(Locale.ROOT, "\\U%08X", c));
            } else {
                escaped.appendCodePoint(c);
            }
        });
        return escaped.append('"').toString();
    }

    /** Text from a file, made safe for a comment. */
    static String comment(String text) {
        StringBuilder safe = new StringBuilder();
        text.codePoints().forEach(c -> safe.appendCodePoint(isPrintable(c) ? c : '?'));
        return safe.toString();
    }

    private static boolean isPrintable(int character) {
        return !Character.toString(character).matches("[\\p{C}\\p{Zl}\\p{Zp}]");
    }

    static String number(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(4))
                .stripTrailingZeros()
                .toPlainString();
    }
}
