package io.eddystream.simulator.files;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;

/** The file that a logger is writing: Latin-1 text, formatted without a String for each value. */
final class TextFile {
    private static final int FLUSH_BYTES = 1 << 20;
    private static final long[] POWERS = {1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000};
    private static final long DAY_MILLIS = 86_400_000;

    private final Path folder;
    private byte[] bytes = new byte[1 << 16];
    private int size;
    private String name = "";
    private long period = Long.MIN_VALUE;
    private long day = Long.MIN_VALUE;
    private String date = "";

    TextFile(Path folder) {
        this.folder = folder;
    }

    static String format(String pattern, long millis) {
        return DateTimeFormatter.ofPattern(pattern, Locale.ROOT)
                .format(Instant.ofEpochMilli(millis).atOffset(ZoneOffset.UTC));
    }

    /**
     * Call before each record. Files last {@code periodMillis} and are named by their start, with a date pattern.
     *
     * @return whether the record opens a new file, which replaces any of that name and needs its header
     */
    boolean opensAt(long millis, long periodMillis, String namePattern) throws IOException {
        long wanted = Math.floorDiv(millis, periodMillis);
        if (wanted != period || size > FLUSH_BYTES) {
            flush();
        }
        if (wanted == period) {
            return false;
        }
        period = wanted;
        name = format(namePattern, wanted * periodMillis);
        Files.createDirectories(folder);
        Files.deleteIfExists(folder.resolve(name));
        return true;
    }

    String name() {
        return name;
    }

    void flush() throws IOException {
        if (size > 0) {
            try (var out =
                    Files.newOutputStream(folder.resolve(name), StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
                out.write(bytes, 0, size);
            }
            size = 0;
        }
    }

    TextFile text(String text) {
        byte[] encoded = text.getBytes(StandardCharsets.ISO_8859_1);
        reserve(encoded.length);
        System.arraycopy(encoded, 0, bytes, size, encoded.length);
        size += encoded.length;
        return this;
    }

    TextFile put(char character) {
        reserve(1);
        bytes[size++] = (byte) character;
        return this;
    }

    TextFile crlf() {
        return put('\r').put('\n');
    }

    /** A whole number that is not negative, padded on the left to a width. */
    TextFile whole(long value, int width, char padding) {
        int digits = 1;
        for (long rest = value; rest >= 10; rest /= 10) {
            digits++;
        }
        int length = Math.max(digits, width);
        reserve(length);
        long rest = value;
        for (int i = 1; i <= length; i++, rest /= 10) {
            bytes[size + length - i] = (byte) (i <= digits ? '0' + rest % 10 : padding);
        }
        size += length;
        return this;
    }

    TextFile fixed(double value, int decimals) {
        if (Double.isNaN(value)) {
            return text("NaN");
        }
        long scaled = Math.round(Math.abs(value) * POWERS[decimals]);
        if (value < 0 && scaled > 0) {
            put('-');
        }
        whole(scaled, decimals + 1, '0').put('.');
        System.arraycopy(bytes, size - 1 - decimals, bytes, size - decimals, decimals);
        bytes[size - 1 - decimals] = '.';
        return this;
    }

    /** Takes the trailing zeros, and then a bare point, off the decimal number just written. */
    TextFile trim() {
        while (bytes[size - 1] == '0') {
            size--;
        }
        if (bytes[size - 1] == '.') {
            size--;
        }
        return this;
    }

    /** The date by a pattern, then the time of day with two or three decimals. */
    TextFile stamp(long millis, String datePattern, int decimals) {
        if (Math.floorDiv(millis, DAY_MILLIS) != day) {
            day = Math.floorDiv(millis, DAY_MILLIS);
            date = format(datePattern, millis);
        }
        long ofDay = Math.floorMod(millis, DAY_MILLIS);
        text(date).put(' ').whole(ofDay / 3_600_000, 2, '0').put(':');
        whole(ofDay / 60_000 % 60, 2, '0').put(':').whole(ofDay / 1000 % 60, 2, '0');
        return put('.').whole(ofDay % 1000 / POWERS[3 - decimals], decimals, '0');
    }

    private void reserve(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * (size + more));
        }
    }
}
