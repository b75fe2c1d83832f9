package io.eddystream.ingest.read;

/**
 * Something wrong with a file, or worth knowing about it.
 *
 * @param place such as {@code line 12} or {@code byte 4096}; empty if it concerns the whole file
 */
public record Problem(Severity severity, String place, String cause) {
    public static final String WHOLE_FILE = "";

    /** From the least to the most severe. */
    public enum Severity {
        /** Nothing was lost. */
        NOTE,
        /** Some records were lost, and reading went on. */
        DAMAGE,
        /** Reading stopped here. */
        FATAL
    }

    /** The place of a line, counted from 1. */
    public static String line(long number) {
        return "line " + number;
    }

    /** The place of a byte of the unpacked file, counted from 0. */
    public static String offset(long bytes) {
        return "byte " + bytes;
    }

    /** A piece of a file, in quotes, short and printable enough for a message. */
    public static String quote(String text) {
        String shown = text.length() > 40 ? text.substring(0, 40) + "..." : text;
        return "'" + shown.replaceAll("[\\p{Cc}\\p{Cf}\\p{Cs}]", "?") + "'";
    }

    @Override
    public String toString() {
        return place.isEmpty() ? cause : place + ": " + cause;
    }
}
