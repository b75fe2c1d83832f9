package io.eddystream.turbulence.trace;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** Writes numbers into the sentences of notes and captions. */
public final class Figures {
    private static final int DIGITS = 3;
    private static final int MOST_DIGITS = 7;

    private Figures() {}

    /**
     * Puts the figures in place of the text's {@code {}}, in order. They get three digits, or as many more as tell a
     * value from a limit that it has only just passed.
     */
    public static String fill(String text, double... figures) {
        String[] parts = text.split("\\{}", -1);
        if (parts.length != figures.length + 1) {
            throw new IllegalArgumentException(figures.length + " figures do not fit the text: " + text);
        }
        int digits = DIGITS;
        while (digits < MOST_DIGITS && distinct(figures, digits) < distinct(figures, MOST_DIGITS)) {
            digits++;
        }
        StringBuilder filled = new StringBuilder(parts[0]);
        for (int i = 0; i < figures.length; i++) {
            filled.append(write(figures[i], digits)).append(parts[i + 1]);
        }
        return filled.toString();
    }

    private static long distinct(double[] figures, int digits) {
        return Arrays.stream(figures)
                .mapToObj(figure -> write(figure, digits))
                .distinct()
                .count();
    }

    private static String write(double figure, int digits) {
        if (!Double.isFinite(figure)) {
            return Double.isNaN(figure) ? "unknown" : figure > 0 ? "∞" : "-∞";
        }
        double size = Math.abs(figure);
        if (size >= Math.pow(10, digits) && size < 1e9) {
            return Long.toString(Math.round(figure));
        }
        BigDecimal rounded =
                BigDecimal.valueOf(figure).round(new MathContext(digits)).stripTrailingZeros();
        if (size == 0 || (size >= 1e-3 && size < 1e9)) {
            return rounded.toPlainString();
        }
        int exponent = rounded.precision() - rounded.scale() - 1;
        return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
}
