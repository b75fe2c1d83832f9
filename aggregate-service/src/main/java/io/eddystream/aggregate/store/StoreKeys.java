package io.eddystream.aggregate.store;

import io.eddystream.schemas.BlockId;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds the keys of the store. A key starts with a letter for the type of its value. Then come site, table, instrument
 * and method, each ended by a zero byte, and then numbers in a form that sorts correctly. The entries of a series are
 * therefore adjacent and in order of time. The keys of what is known about input have no table and method.
 */
public final class StoreKeys {
    private static final char RESULT = 'R';
    private static final char SUMMARY = 'S';
    private static final char DIGEST = 'D';
    private static final char OTHER_DIGEST = 'V';
    private static final char PENDING = 'P';
    private static final char CLIMATOLOGY_COUNTS = 'T';
    private static final char BARRIER = 'B';
    private static final char INPUT_TOTAL = 'I';
    private static final char BLOCK_COUNTS = 'Q';
    private static final char FILE = 'O';
    private static final char UNUSED_FILE = 'U';
    private static final char MINUTE_CHECKS = 'M';
    private static final char CONFLICT = 'C';
    private static final char CONFLICT_MINUTE = 'N';
    private static final char CORRECTION = 'E';
    private static final char SITE = 'G';
    private static final char HEALTH = 'H';
    private static final char ARRIVALS = 'A';
    private static final char LATEST_FILES = 'L';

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

    /** The key of a {@link Digest} of ε. */
    public static byte[] digest(SeriesId series, long hour, int part) {
        return digest(series, Quantity.EPSILON, hour, part);
    }

    public static Range digests(SeriesId series, Period hours) {
        return digests(series, Quantity.EPSILON, hours);
    }

    /** The key of a {@link Digest} of any quantity. */
    public static byte[] digest(SeriesId series, Quantity quantity, long hour, int part) {
        return key(digestNames(series, quantity), hour, part);
    }

    public static Range digests(SeriesId series, Quantity quantity, Period hours) {
        String names = digestNames(series, quantity);
        return new Range(key(names, hours.start()), key(names, hours.end()));
    }

    private static String digestNames(SeriesId series, Quantity quantity) {
        return quantity.equals(Quantity.EPSILON)
                ? names(DIGEST, series)
                : names(OTHER_DIGEST, series) + quantity.name() + '\0';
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

    /** The key of the {@link InputCounts} of all an instrument's files and blocks. */
    public static byte[] inputTotal(String site, String instrument) {
        return key(INPUT_TOTAL + site + '\0' + instrument);
    }

    static Range inputTotals(String site) {
        return startingWith(INPUT_TOTAL + site + '\0');
    }

    /** The instrument in the key of an {@link #inputTotal}. */
    static String totalledInstrument(byte[] key) {
        return new String(key, StandardCharsets.UTF_8).split("\0", 2)[1];
    }

    /**
     * The key of the {@link InputCounts} of one block.
     *
     * @param block starts with the block's minute, so that an instrument's blocks are in order of time
     */
    public static byte[] blockCounts(String site, String instrument, String block) {
        return key(names(BLOCK_COUNTS, site, instrument) + block);
    }

    /** The counts of an instrument's blocks whose minutes start in the period. Both its ends are whole seconds. */
    public static Range blockCounts(String site, String instrument, Period minutes) {
        return new Range(
                blockCounts(
                        site, instrument, Instant.ofEpochMilli(minutes.start()).toString()),
                blockCounts(
                        site, instrument, Instant.ofEpochMilli(minutes.end()).toString()));
    }

    /** The minute in a key of {@link #blockCounts}. */
    public static long blockMinute(byte[] key) {
        String block = new String(key, StandardCharsets.UTF_8).split("\0", 3)[2];
        return Instant.parse(block.substring(0, block.indexOf('/'))).toEpochMilli();
    }

    /** The key of an instrument's state of health. */
    public static byte[] health(String site, String instrument) {
        return key(HEALTH + site + '\0' + instrument);
    }

    public static Range health(String site) {
        return startingWith(HEALTH + site + '\0');
    }

    /** The key of the times at which an instrument's samples arrived. */
    public static byte[] arrivals(String site, String instrument) {
        return key(ARRIVALS + site + '\0' + instrument);
    }

    /** The key of the list of an instrument's files that arrived last. */
    public static byte[] latestFiles(String site, String instrument) {
        return key(LATEST_FILES + site + '\0' + instrument);
    }

    /** The keys of the three kinds above, of all sites. */
    public static List<Range> allOfHealth() {
        return Stream.of(HEALTH, ARRIVALS, LATEST_FILES)
                .map(kind -> startingWith(String.valueOf(kind)))
                .toList();
    }

    /** The site and the instrument in one of those keys. */
    public static List<String> siteAndInstrument(byte[] key) {
        return List.of(new String(key, 1, key.length - 1, StandardCharsets.UTF_8).split("\0", 2));
    }

    /** The key of a file's encoded outcome. */
    public static byte[] file(String site, String instrument, String source) {
        return key(names(FILE, site, instrument) + source);
    }

    /** @param after the name that the files follow; null for all */
    static Range files(String site, String instrument, @Nullable String after) {
        return byFile(names(FILE, site, instrument), after);
    }

    private static Range byFile(String prefix, @Nullable String after) {
        Range all = startingWith(prefix);
        return after == null ? all : new Range(key(prefix + after + '\1'), all.to());
    }

    /** The key of a second copy of the outcome of a file that gave no samples, by which it is found quickly. */
    public static byte[] unusedFile(String site, String instrument, String source) {
        return key(names(UNUSED_FILE, site, instrument) + source);
    }

    static Range unusedFiles(String site, String instrument) {
        return startingWith(names(UNUSED_FILE, site, instrument));
    }

    /** The key of the {@link MinuteChecks} of a block's minute. */
    public static byte[] minuteChecks(BlockId block) {
        return key(
                names(MINUTE_CHECKS, block.getSite(), block.getInstrument()),
                block.getMinute().toEpochMilli());
    }

    /** The key of a {@link Conflict} between two files of a block's instrument. */
    public static byte[] conflict(BlockId block, String file, String other) {
        return key(names(CONFLICT, block, file, other));
    }

    /** @param after the name that the conflicts' files follow; null for all */
    static Range conflicts(String site, String instrument, @Nullable String after) {
        return byFile(names(CONFLICT, site, instrument), after);
    }

    /** The key that marks a block's minute as one that two files disagree about. */
    public static byte[] conflictMinute(BlockId block, MinuteChecks.Pair pair) {
        return key(
                names(CONFLICT_MINUTE, block, pair.file(), pair.other()),
                block.getMinute().toEpochMilli());
    }

    /** The markers from one minute to another, both included. */
    public static Range conflictMinutes(BlockId block, MinuteChecks.Pair pair, Instant first, Instant last) {
        String names = names(CONFLICT_MINUTE, block, pair.file(), pair.other());
        return new Range(key(names, first.toEpochMilli()), key(names, last.toEpochMilli() + 1));
    }

    /** The minute in a marker's key. */
    public static Instant minuteOf(byte[] marker) {
        return Instant.ofEpochMilli(numberFromEnd(marker, 1));
    }

    /** The key of an encoded correction. */
    public static byte[] correction(String site, String instrument, String service) {
        return key(names(CORRECTION, site, instrument) + service);
    }

    static Range corrections(String site) {
        return startingWith(CORRECTION + site + '\0');
    }

    /** The key of a {@link SiteInfo}. */
    public static byte[] site(String id) {
        return key(SITE + id + '\0');
    }

    static Range onlySite(String id) {
        return startingWith(SITE + id + '\0');
    }

    static Range allSites() {
        return startingWith(String.valueOf(SITE));
    }

    /** The length tells the two names apart, whatever characters they hold. */
    private static String names(char kind, BlockId block, String file, String other) {
        return names(kind, block.getSite(), block.getInstrument()) + file + '\0' + other + '\0' + file.length() + '\0';
    }

    private static String names(char kind, String site, String instrument) {
        return kind + site + '\0' + instrument + '\0';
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
