package io.eddystream.aggregate.store;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Builds the keys of the store. A key starts with a letter for the type of its value. Then come site, table, instrument
 * and method, each ended by a zero byte, and then numbers in a form that sorts correctly. The entries of a series are
 * therefore adjacent and in order of time.
 */
public final class StoreKeys {
    private static final char RESULT = 'R';
    private static final char SUMMARY = 'S';
    private static final char DIGEST = 'D';
    private static final char PENDING = 'P';
    private static final char CLIMATOLOGY_COUNTS = 'T';
    private static final char BARRIER = 'B';

    private StoreKeys() {}

    /** The key of a {@link Profile}. */
    public static byte[] result(ResultKey key) {
        return key(RESULT, key.series(), key.window().start(), key.window().end());
    }

    /** The results whose window starts in the period. */
    static Range results(SeriesId series, Period period) {
        return range(RESULT, series, period);
    }

    /** The key of a {@link Summary}. */
    public static byte[] summary(SeriesId series) {
        return key(SUMMARY, series);
    }

    public static Range summaries(String site) {
        return startingWith(SUMMARY + site + '\0');
    }

    public static Range allSummaries() {
        return startingWith(String.valueOf(SUMMARY));
    }

    /** The key of a {@link Digest}. */
    public static byte[] digest(SeriesId series, long hour, int part) {
        return key(DIGEST, series, hour, part);
    }

    public static Range digests(SeriesId series, Period hours) {
        return range(DIGEST, series, hours);
    }

    /** The key that marks an hour whose digests are out of date. */
    public static byte[] pending(SeriesId series, long hour) {
        return key(PENDING, series, hour);
    }

    static Range pending(SeriesId series, Period hours) {
        return range(PENDING, series, hours);
    }

    public static Range allPending() {
        return startingWith(String.valueOf(PENDING));
    }

    /** The key of the counts from which one published climatology is computed. */
    public static byte[] tally(SeriesId series, String view, int height) {
        return key(names(CLIMATOLOGY_COUNTS, series) + view + '\0', height);
    }

    /** The key of a barrier that has not been answered. */
    public static byte[] barrier(String token) {
        return key(BARRIER + token);
    }

    public static Range allBarriers() {
        return startingWith(String.valueOf(BARRIER));
    }

    public static SeriesId series(byte[] key) {
        String[] names = new String(key, 1, key.length - 1, StandardCharsets.UTF_8).split("\0", 5);
        return new SeriesId(Table.ofLetter(names[1].charAt(0)), names[0], names[2], names[3]);
    }

    /** The window in a result's key. */
    static Period window(byte[] key) {
        return new Period(numberFromEnd(key, 2), numberFromEnd(key, 1));
    }

    public static long digestHour(byte[] key) {
        return numberFromEnd(key, 2);
    }

    public static long pendingHour(byte[] key) {
        return numberFromEnd(key, 1);
    }

    private static long numberFromEnd(byte[] key, int place) {
        return ByteBuffer.wrap(key).getLong(key.length - place * Long.BYTES) ^ Long.MIN_VALUE;
    }

    private static Range range(char kind, SeriesId series, Period period) {
        return new Range(key(kind, series, period.start()), key(kind, series, period.end()));
    }

    private static Range startingWith(String prefix) {
        byte[] end = key(prefix);
        end[end.length - 1]++;
        return new Range(key(prefix), end);
    }

    private static byte[] key(char kind, SeriesId series, long... numbers) {
        return key(names(kind, series), numbers);
    }

    private static String names(char kind, SeriesId series) {
        return kind
                + series.site()
                + '\0'
                + series.table().letter()
                + '\0'
                + series.instrument()
                + '\0'
                + series.method()
                + '\0';
    }

    private static byte[] key(String text, long... numbers) {
        byte[] head = text.getBytes(StandardCharsets.UTF_8);
        byte[] key = Arrays.copyOf(head, head.length + numbers.length * Long.BYTES);
        ByteBuffer tail = ByteBuffer.wrap(key).position(head.length);
        for (long number : numbers) {
            tail.putLong(number ^ Long.MIN_VALUE);
        }
        return key;
    }
}
