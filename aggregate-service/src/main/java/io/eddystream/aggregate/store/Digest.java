package io.eddystream.aggregate.store;

import java.util.Arrays;

/**
 * Windows of ε that start in one hour and share their heights, in four bytes to a cell. Every analysis reads these and
 * not the results, which are ten times the size and a hundred times as many. Cells are by height, then by window.
 *
 * @param hour when the hour starts
 * @param solarOffset milliseconds from UTC to the site's solar time, or {@link #NO_SOLAR_TIME}
 * @param heights see {@link Heights}
 * @param starts of each window, milliseconds into the hour
 * @param lengths of each window, milliseconds
 * @param classes of each window, see {@link Stability#code}
 * @param obukhovBits of each window, the site's Obukhov length as the bits of a float
 * @param codes of each cell: ε on the {@code LogScale} or, under its first code, a mask of {@link Reasons}
 * @param speeds of each cell, unsigned, in {@link #SPEED_STEP}s rounded down, or {@link #NO_WIND}
 * @param directions of each cell, likewise in {@link #DIRECTION_STEP}s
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
    /** m/s */
    public static final double SPEED_STEP = 0.25;
    /** Degrees. The edges of 8, 12, 16, 24 or 32 sectors fall on whole steps. */
    public static final double DIRECTION_STEP = 1.875;

    /** Version 2 has the layout of version 1. It marks a digest whose noise windows the stored tallies count. */
    static final int VERSION = 2;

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

    /** Whether the stored tallies count the noise windows of this stored digest. Release 0.1.0 did not count them. */
    public static boolean areNoiseWindowsCounted(Page.Entry entry) {
        return new Unpacker(VERSION, entry.value()).version() >= 2;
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
