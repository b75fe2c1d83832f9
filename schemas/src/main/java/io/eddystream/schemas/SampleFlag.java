package io.eddystream.schemas;

import java.util.List;
import java.util.stream.IntStream;

/** The bits of a block's {@code flags}: why quality control dropped a sample. A good sample has none. */
public final class SampleFlag {
    /** The file has no value, or the instrument's own status refuses it. */
    public static final byte MISSING = 1;
    /** The sonic's diagnostic word reports a fault. */
    public static final byte DIAGNOSTIC = 2;
    /** The value is outside physical limits. */
    public static final byte LIMITS = 4;
    /** The instrument repeats one value. */
    public static final byte FROZEN = 8;
    /** The value is far from its neighbours. */
    public static final byte SPIKE = 16;
    /** The lidar's signal is under the threshold. */
    public static final byte LOW_SNR = 32;
    /** Only the sonic temperature was dropped; the wind is kept. */
    public static final byte TEMPERATURE = 64;

    /** The name of each bit, from the lowest. */
    private static final List<String> LABELS =
            List.of("missing", "diagnostic", "limits", "frozen", "spike", "low-snr", "temperature", "other");

    private SampleFlag() {}

    /** The names of the bits that are set, as {@link Screening} has them. */
    public static List<String> labels(int flags) {
        return IntStream.range(0, LABELS.size())
                .filter(bit -> (flags >> bit & 1) != 0)
                .mapToObj(LABELS::get)
                .toList();
    }
}
