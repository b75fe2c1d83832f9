package io.eddystream.ingest.source;

/**
 * Parses the space-separated numbers of a line. It is optimised because a day of lidar data has tens of millions of
 * them.
 */
public final class Words {
    /** What a number's digits are divided by: ten to its count of decimals, and from index 8 on for a negative one. */
    private static final double[] DIVISORS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, -1e0, -1e1, -1e2, -1e3, -1e4, -1e5, -1e6, -1e7
    };

    private byte[] bytes = new byte[0];
    private int position;
    private int end;

    /** Goes to the start of the current line. */
    public void begin(Lines line) {
        if (bytes != line.bytes()) {
            bytes = line.bytes();
        }
        position = line.start();
        end = line.end();
    }

    /** The index after the last word that was taken. */
    public int position() {
        return position;
    }

    public boolean hasNext() {
        return skipBlanks() < end;
    }

    /** The next word if it is up to nine digits and nothing else, or -1. */
    public int nextIndex() {
        int from = skipBlanks();
        int at = from;
        int value = 0;
        for (; at < end && bytes[at] >= '0' && bytes[at] <= '9'; at++) {
            value = 10 * value + (bytes[at] - '0');
        }
        position = at;
        return at == from || at - from > 9 || (at < end && !isBlank(bytes[at])) ? -1 : value;
    }

    /**
     * The next word as {@link Numbers#parse} reads it; NaN if there is none. One of up to eight digits and a point is
     * converted in a single long, without a branch that depends on its sign or length.
     */
    public double nextNumber() {
        int from = skipBlanks();
        if (from + 1 + Long.BYTES >= end) {
            return parseFrom(from);
        }
        int minus = (((bytes[from] & 0xFF) ^ '-') - 1) >>> 31;
        int at = from + minus;
        long values = EightBytes.at(bytes, at) ^ (EightBytes.ONES * '0');
        long others = ((values + EightBytes.ONES * 0x76) | values)
                & EightBytes.HIGH_BITS; // The high bit of each byte that is no digit.
        int point = EightBytes.first(others);
        int length = EightBytes.first(others & (others - 1));
        if (point == 0 || point > 6 || bytes[at + point] != '.' || bytes[at + length] != ' ') {
            return parseFrom(from);
        }
        long whole = (1L << (8 * point)) - 1;
        long digits = ((values & whole) | ((values >>> 8) & ~whole)) << (8 * (9 - length));
        digits = (digits * 10 + (digits >>> 8)) & 0x00FF00FF00FF00FFL;
        digits = (digits * 100 + (digits >>> 16)) & 0x0000FFFF0000FFFFL;
        position = at + length;
        return (int) (digits * 10_000 + (digits >>> 32)) / DIVISORS[8 * minus + length - point - 1];
    }

    private double parseFrom(int from) {
        int to = from;
        while (to < end && !isBlank(bytes[to])) {
            to++;
        }
        position = to;
        return Numbers.parse(bytes, from, to);
    }

    private int skipBlanks() {
        int at = position;
        while (at < end && isBlank(bytes[at])) {
            at++;
        }
        return at;
    }

    private static boolean isBlank(byte character) {
        return (character & 0xFF) <= ' ';
    }
}
