package io.eddystream.aggregate.store;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The reasons for an exclusion, as bits of a mask. The bits are stored, so add a new reason at the end. There is room
 * for twelve.
 */
public final class Reasons {
    /** The reason that each bit stands for, from the lowest bit. */
    public static final List<String> LABELS = List.of(
            "other",
            "precipitation",
            "tower-wake",
            "low-snr",
            "too-few-samples",
            "no-wind",
            "calm",
            "noise",
            "operator");
    /** A reason that this release does not know, or a missing value with no reason. */
    public static final int OTHER = 1;

    private static final int NOISE = mask("noise");
    private static final int RULED_OUT = mask("precipitation|operator");

    private Reasons() {}

    /** Whether a window with these reasons counts in a noise share: noise is among them, and rain and operator are not. */
    public static boolean countsAsNoise(int mask) {
        return (mask & NOISE) != 0 && (mask & RULED_OUT) == 0;
    }

    static int mask(String joined) {
        return mask(joined, LABELS);
    }

    /**
     * @param joined words with {@code |} between them
     * @param labels the word for each bit; the lowest bit also stands for any unknown word
     */
    public static int mask(String joined, List<String> labels) {
        int mask = 0;
        if (!joined.isEmpty()) {
            for (String word : joined.split("\\|", -1)) {
                mask |= 1 << Math.max(0, labels.indexOf(word));
            }
        }
        return mask;
    }

    public static List<String> labels(int mask) {
        return labels(mask, LABELS);
    }

    /** @param labels the word for each bit */
    public static List<String> labels(int mask, List<String> labels) {
        return IntStream.range(0, labels.size())
                .filter(bit -> (mask >> bit & 1) != 0)
                .mapToObj(labels::get)
                .toList();
    }
}
