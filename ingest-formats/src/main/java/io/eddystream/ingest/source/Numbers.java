package io.eddystream.ingest.source;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Parses numbers straight from bytes, to the same double as {@link Double#parseDouble}. */
public final class Numbers {
    private static final double INVALID = Double.POSITIVE_INFINITY;
    /** A double holds any number of this many digits exactly, and also each power of ten below. */
    private static final int EXACT_DIGITS = 15;

    private static final int MAX_CHARACTERS = 400;
    private static final double[] TENS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };
    private static final List<String> MISSING = List.of(
            "nan",
            "",
            "na",
            "n/a",
            "#n/a",
            "null",
            "none",
            "inf",
            "infinity",
            "1.#qnan",
            "1.#ind",
            "1.#inf",
            "nan(ind)");

    private Numbers() {}

    /**
     * The number in one field. It can have blanks or quotes around it, a point or a comma as its decimal mark, and an
     * exponent after E or D.
     *
     * @return NaN for an empty field or a word for a missing value, such as NAN, NA or INF; a value that {@link
     *     #isInvalid} for anything else that is not a number
     */
    public static double parse(byte[] bytes, int from, int to) {
        int i = from;
        boolean negative = i < to && bytes[i] == '-';
        i += negative ? 1 : 0;
        long digits = 0;
        int first = i;
        int mark = -1;
        for (; i < to; i++) {
            int digit = bytes[i] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = 10 * digits + digit;
            } else if (mark < 0 && (bytes[i] == '.' || bytes[i] == ',')) {
                mark = i;
            } else {
                return parseAnyForm(bytes, from, to);
            }
        }
        int count = to - first - (mark < 0 ? 0 : 1);
        if (count == 0 || count > EXACT_DIGITS) {
            return parseAnyForm(bytes, from, to);
        }
        double value = mark < 0 ? (double) digits : (double) digits / TENS[to - mark - 1];
        return negative ? -value : value;
    }

    public static double parse(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        return parse(bytes, 0, bytes.length);
    }

    /** Whether {@link #parse} found neither a number nor a missing value. */
    public static boolean isInvalid(double parsed) {
        return parsed == INVALID;
    }

    private static double parseAnyForm(byte[] bytes, int start, int end) {
        int from = start;
        int to = end;
        for (int n; from < to && (n = padding(bytes, from, to)) > 0; ) {
            from += n;
        }
        while (from < to && padding(bytes, to - 1, to) > 0) {
            to -= to - from >= 2 && padding(bytes, to - 2, to) == 2 ? 2 : 1;
        }
        int sign = signLength(bytes, from, to);
        double value = unsigned(bytes, from + sign, to);
        if (isInvalid(value)) {
            return isMissing(bytes, from + sign, to) ? Double.NaN : INVALID;
        }
        return sign > 0 && bytes[from] != '+' ? -value : value;
    }

    private static double unsigned(byte[] bytes, int from, int to) {
        long digits = 0;
        int mark = -1;
        int i = from;
        for (; i < to; i++) {
            if (isDigit(bytes[i])) {
                digits = 10 * digits + (bytes[i] - '0');
            } else if (mark < 0 && (bytes[i] == '.' || bytes[i] == ',')) {
                mark = i;
            } else {
                break;
            }
        }
        int count = i - from - (mark < 0 ? 0 : 1);
        int exponent = i == to ? 0 : exponent(bytes, i, to);
        if (count == 0 || exponent == Integer.MIN_VALUE || to - from > MAX_CHARACTERS) {
            return INVALID;
        }
        int power = exponent - (mark < 0 ? 0 : i - mark - 1);
        if (count <= EXACT_DIGITS && Math.abs(power) < TENS.length) {
            return power < 0 ? (double) digits / TENS[-power] : (double) digits * TENS[power];
        }
        if ((mark < 0 || bytes[mark] == '.') && (i == to || (bytes[i] | 0x20) == 'e')) {
            return JavaDoubleParser.parseDouble(bytes, from, to - from);
        }
        String mantissa = new String(bytes, from, i - from, StandardCharsets.ISO_8859_1);
        return Double.parseDouble(mantissa.replace(',', '.') + 'e' + exponent);
    }

    /** The exponent that begins with its letter here, or the least int if that is none. */
    private static int exponent(byte[] bytes, int from, int to) {
        int letter = bytes[from] | 0x20;
        int i = from + 1;
        boolean negative = i < to && bytes[i] == '-';
        i += negative || (i < to && bytes[i] == '+') ? 1 : 0;
        if ((letter != 'e' && letter != 'd') || i == to || to - i > 4) {
            return Integer.MIN_VALUE;
        }
        int value = 0;
        for (; i < to; i++) {
            if (!isDigit(bytes[i])) {
                return Integer.MIN_VALUE;
            }
            value = 10 * value + (bytes[i] - '0');
        }
        return negative ? -value : value;
    }

    private static boolean isDigit(byte character) {
        return character >= '0' && character <= '9';
    }

    /** The bytes of a plus, a hyphen or a typeset minus here. */
    private static int signLength(byte[] bytes, int at, int to) {
        if (at < to && (bytes[at] == '-' || bytes[at] == '+')) {
            return 1;
        }
        boolean minus = to - at >= 3
                && bytes[at] == (byte) 0xE2
                && bytes[at + 1] == (byte) 0x88
                && bytes[at + 2] == (byte) 0x92;
        return minus ? 3 : 0;
    }

    /** The bytes of a blank, a quote or a no-break space here. */
    private static int padding(byte[] bytes, int at, int to) {
        int character = bytes[at] & 0xFF;
        if (character <= ' ' || character == '"' || character == 0xA0) {
            return 1;
        }
        return character == 0xC2 && at + 1 < to && bytes[at + 1] == (byte) 0xA0 ? 2 : 0;
    }

    private static boolean isMissing(byte[] bytes, int from, int to) {
        for (int w = 0; w < MISSING.size(); w++) {
            String word = MISSING.get(w);
            int i = 0;
            while (word.length() == to - from && i < word.length() && (bytes[from + i] | 0x20) == word.charAt(i)) {
                i++;
            }
            if (i == to - from && i == word.length()) {
                return true;
            }
        }
        return false;
    }
}
