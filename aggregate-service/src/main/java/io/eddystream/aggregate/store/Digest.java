package io.eddystream.aggregate.store;

import java.util.Arrays;

/**
 * A compact copy of one {@link Quantity} in the windows that start in one hour and have the same heights. A cell is one window at one
 * height, and takes four bytes. Cells are ordered by height, then by window.
 *
 * <p>Every analysis reads digests, because the results are ten times as large and a hundred times as many.
 *
 * @param hour the start of the hour
 * @param solarOffset milliseconds from UTC to the site's solar time, or {@link #NO_SOLAR_TIME}
 * @param heights see {@link Heights}
 * @param starts the start of each window, in milliseconds after the start of the hour
 * @param lengths the length of each window, in milliseconds
 * @param classes the stability class of each window; see {@link Stability#code}
 * @param obukhovBits the site's Obukhov length for each window, as the bits of a float
 * @param codes for each cell, the value in the quantity's {@link Coding}. A number below the first code is a {@link Bound}, or a bit mask of {@link Reasons}, which is 0 where a row merely lacks this quantity.
 * @param speeds the wind speed of each cell, unsigned, in units of {@link #SPEED_STEP} rounded down, or {@link
 *     #NO_WIND}
 * @param directions the wind direction of each cell, likewise in units of {@link #DIRECTION_STEP}
 */
public record Digest(
        long hour,
        int solarOffset,
        int[] heights,
        int[] starts,
        int[] lengths,
        byte[] classes,
        int[] obukhovBits,
        char[] codes,
        byte[] speeds,
        byte[] directions) {
    public static final int NO_SOLAR_TIME = Integer.MIN_VALUE;
    public static final int NO_WIND = 255;
    /** The resolution of the wind speed, in m/s. */
    public static final double SPEED_STEP = 0.25;
    /**
     * The resolution of the wind direction, in degrees. The edges of 8, 12, 16, 24 or 32 sectors fall on whole steps.
     */
    public static final double DIRECTION_STEP = 1.875;

    /** From this version on, the stored climatology counts include a digest's noise windows. */
    public static final int WITH_NOISE = 2;

    /** From this version on, they include it in their means, and there are counts of other quantities than ε. */
    public static final int WITH_MEANS = 3;

    /** All versions have one layout. They tell how a stored digest was counted, and so how to subtract it. */
    public static final int VERSION = WITH_MEANS;

    public int windows() {
        return starts.length;
    }

    public long start(int window) {
        return hour + starts[window];
    }

    public long middle(int window) {
        return start(window) + lengths[window] / 2;
    }

    /** The index of this height, or a negative number. */
    public int level(int height) {
        return Arrays.binarySearch(heights, height);
    }

    /** Metres; NaN if unknown. */
    public float obukhovLength(int window) {
        return Float.intBitsToFloat(obukhovBits[window]);
    }

    public byte[] encode() {
        return new Packer(VERSION, 4 * codes.length + 13 * windows() + 4 * heights.length + 32)
                .number(solarOffset)
                .rising(heights)
                .number(windows())
                .raw(starts)
                .raw(lengths)
                .raw(classes)
                .raw(obukhovBits)
                .raw(codes)
                .raw(speeds)
                .raw(directions)
                .toBytes();
    }

    /** The same windows with the codes of another quantity. */
    Digest withCodes(char[] other) {
        return new Digest(hour, solarOffset, heights, starts, lengths, classes, obukhovBits, other, speeds, directions);
    }

    /** The version in which a digest was stored. */
    public static int version(Page.Entry entry) {
        return new Unpacker(VERSION, entry.value()).version();
    }

    public static Digest decode(Page.Entry entry) {
        Unpacker in = new Unpacker(VERSION, entry.value());
        int solarOffset = in.integer();
        int[] heights = in.rising();
        int windows = in.integer();
        int cells = windows * heights.length;
        return new Digest(
                StoreKeys.digestHour(entry.key()),
                solarOffset,
                heights,
                in.ints(windows),
                in.ints(windows),
                in.bytes(windows),
                in.ints(windows),
                in.chars(cells),
                in.bytes(cells),
                in.bytes(cells));
    }
}
