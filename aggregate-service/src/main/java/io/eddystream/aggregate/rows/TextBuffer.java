package io.eddystream.aggregate.rows;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Formats numbers and times directly into bytes, in forms that are valid in both CSV and JSON. */
final class TextBuffer {
    private static final int DIGITS = 6;
    private static final int LONGEST_NUMBER = 32;
    private static final int MAX_POWER = 300;
    private static final double[] POWERS = powers();
    private static final byte[] LEADING_ZEROS = "0.000".getBytes(StandardCharsets.US_ASCII);
    /** The digits of 000 to 999. */
    private static final byte[] TRIPLES = IntStream.range(1000, 2000)
            .mapToObj(number -> String.valueOf(number).substring(1))
            .collect(Collectors.joining())
            .getBytes(StandardCharsets.US_ASCII);

    private final OutputStream out;
    private final byte[] bytes = new byte[1 << 16];
    private int size;

    // The rows of a profile repeat the same two or three times, so the last formatted times are kept.
    private final long[] times = {0, 0, 0};
    private final byte[][] formattedTimes = {iso(0), iso(0), iso(0)};
    private int oldestTime;

    TextBuffer(OutputStream out) {
        this.out = out;
    }

    void put(char ascii) {
        reserve(1);
        bytes[size++] = (byte) ascii;
    }

    void put(byte[] text) {
        for (int from = 0; from < text.length; from += bytes.length) {
            int length = Math.min(bytes.length, text.length - from);
            reserve(length);
            System.arraycopy(text, from, bytes, size, length);
            size += length;
        }
    }

    void time(long millis) {
        int slot = 0;
        while (slot < times.length && times[slot] != millis) {
            slot++;
        }
        if (slot == times.length) {
            slot = oldestTime;
            oldestTime = (slot + 1) % times.length;
            times[slot] = millis;
            formattedTimes[slot] = iso(millis);
        }
        put(formattedTimes[slot]);
    }

    private static byte[] iso(long millis) {
        return Instant.ofEpochMilli(millis).toString().getBytes(StandardCharsets.US_ASCII);
    }

    /** Writes {@code scaled / 10^decimals}, without trailing zeros. */
    void decimal(long scaled, int decimals) {
        if (scaled != (int) scaled || scaled == Integer.MIN_VALUE) {
            put(BigDecimal.valueOf(scaled, decimals).toPlainString().getBytes(StandardCharsets.US_ASCII));
            return;
        }
        reserve(LONGEST_NUMBER);
        if (scaled < 0) {
            bytes[size++] = '-';
        }
        int rest = Math.abs((int) scaled);
        int places = decimals;
        while (places > 0 && rest % 10 == 0) {
            rest /= 10;
            places--;
        }
        int digits = places + 1;
        while (rest >= POWERS[MAX_POWER + digits]) {
            digits++;
        }
        size += places > 0 ? digits + 1 : digits;
        int at = size;
        for (int i = 1; i <= digits; i++) {
            int higher = rest / 10;
            bytes[--at] = (byte) ('0' + rest - 10 * higher);
            rest = higher;
            if (i == places) {
                bytes[--at] = '.';
            }
        }
    }

    /** A finite number to six significant digits, with an exponent if it is under 1e-4 or from 1e6 up. */
    void number(double value) {
        double magnitude = Math.min(Math.abs(value), POWERS[2 * MAX_POWER - 1]);
        if (magnitude < POWERS[DIGITS + 1]) {
            put('0');
            return;
        }
        // 1233 / 4096 approximates log10(2), so this is the decimal exponent or differs from it by one.
        int exponent = (Math.getExponent(magnitude) * 1233) >> 12;
        if (magnitude >= POWERS[MAX_POWER + exponent + 1]) {
            exponent++;
        } else if (magnitude < POWERS[MAX_POWER + exponent]) {
            exponent--;
        }
        int digits = (int) (magnitude * POWERS[MAX_POWER + DIGITS - 1 - exponent] + 0.5);
        if (digits >= POWERS[MAX_POWER + DIGITS]) {
            digits /= 10;
            exponent++;
        }
        reserve(LONGEST_NUMBER);
        if (value < 0) {
            bytes[size++] = '-';
        }
        if (exponent < -4 || exponent >= DIGITS) {
            significand(digits, 1);
            bytes[size++] = 'e';
            decimal(exponent, 0);
        } else if (exponent < 0) {
            System.arraycopy(LEADING_ZEROS, 0, bytes, size, LEADING_ZEROS.length);
            size += 1 - exponent;
            significand(digits, 0);
        } else {
            significand(digits, exponent + 1);
        }
    }

    /** Writes six digits, three at a time, with a point after {@code whole} of them and no zeros at the end. */
    private void significand(int digits, int whole) {
        int high = 3 * (digits / 1000);
        int low = 3 * (digits % 1000);
        int start = size;
        for (int i = 0; i < 3; i++) {
            bytes[start + i] = TRIPLES[high + i];
            bytes[start + 3 + i] = TRIPLES[low + i];
        }
        int end = start + DIGITS;
        while (end > start + whole && bytes[end - 1] == '0') {
            end--;
        }
        if (whole > 0 && end > start + whole) {
            for (int at = end++; at > start + whole; at--) {
                bytes[at] = bytes[at - 1];
            }
            bytes[start + whole] = '.';
        }
        size = end;
    }

    private void reserve(int length) {
        if (size + length > bytes.length) {
            flush();
        }
    }

    void flush() {
        try {
            out.write(bytes, 0, size);
            size = 0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static double[] powers() {
        double[] powers = new double[2 * MAX_POWER + 1];
        for (int i = 0; i < powers.length; i++) {
            powers[i] = Double.parseDouble("1e" + (i - MAX_POWER));
        }
        return powers;
    }
}
