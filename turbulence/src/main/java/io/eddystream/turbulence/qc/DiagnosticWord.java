package io.eddystream.turbulence.qc;

/**
 * How a sonic's diagnostic word marks a bad sample. The makers differ: 5 is healthy on a CSAT3 and a fault on a CSAT3B.
 */
public enum DiagnosticWord {
    /** CSAT3: the low twelve bits are a counter and range codes, and the high four are faults. */
    HIGH_BITS,
    /** CSAT3B, IRGASON and others for which every bit is a fault. */
    NONZERO,
    /** Gill status code: 0, and 10 and 11 (hex 0A and 0B), come with good wind. */
    GILL_STATUS,
    /** Gill R3 and HS status address, which cycles from 1 in good data; 0 announces an error. */
    GILL_ADDRESS,
    /**
     * Either {@link #GILL_STATUS} or {@link #GILL_ADDRESS}, which loggers give the same name. An address is recognised
     * because it counts up.
     */
    GILL,
    /** The word is not used. */
    IGNORED,
    /**
     * What a CSAT3's column can hold: the raw word, judged as {@link #HIGH_BITS} and recognised because it counts, or
     * else the four fault bits alone or an EC100's flags, in which 1 to 63 are faults too.
     */
    CAMPBELL;

    private static final int FIRST_FAULT_BIT = 1 << 12;

    /** The number of values of the counter in a CSAT3's raw word. */
    private static final int COUNTER_SIZE = 64;

    /** The fewest changes that show a count. Flags can rise a few times in a row by chance. */
    private static final int FEWEST_CHANGES = 8;

    /** The convention that these consecutive words follow. */
    DiagnosticWord resolve(float[] words) {
        return switch (this) {
            case GILL -> isAddress(words) ? GILL_ADDRESS : GILL_STATUS;
            case CAMPBELL -> hasCounter(words) ? HIGH_BITS : CAMPBELL;
            default -> this;
        };
    }

    /** Whether most changes add one. Repeated words are passed over, since a logger can poll faster than the sonic. */
    private static boolean isAddress(float[] words) {
        int changes = 0;
        int counting = 0;
        for (int i = 1; i < words.length; i++) {
            changes += Math.abs(words[i] - words[i - 1]) > 0 ? 1 : 0;
            counting += words[i - 1] > 0 && words[i] == words[i - 1] + 1 ? 1 : 0;
        }
        return counting >= Math.min(FEWEST_CHANGES, words.length / 4.0) && counting > 0.55 * changes;
    }

    /**
     * Whether the low six bits advance, by any step. Flags fall as often as they rise. A single word is taken to have a
     * counter, since nothing shows otherwise.
     */
    private static boolean hasCounter(float[] words) {
        int pairs = 0;
        int changes = 0;
        int forward = 0;
        for (int i = 1; i < words.length; i++) {
            if (words[i] < FIRST_FAULT_BIT && words[i - 1] < FIRST_FAULT_BIT) {
                int step = (int) (words[i] - words[i - 1]) & (COUNTER_SIZE - 1);
                pairs++;
                changes += step == 0 ? 0 : 1;
                forward += step > 0 && step < COUNTER_SIZE / 2 ? 1 : 0;
            }
        }
        return forward >= Math.min(FEWEST_CHANGES, pairs / 2.0) && forward >= 0.85 * changes;
    }

    /** Whether the word marks its sample as bad. A sample with no diagnostic value (NaN) is kept. */
    boolean isFault(float word) {
        return !Float.isNaN(word)
                && switch (this) {
                    case HIGH_BITS -> word < 0 || word >= FIRST_FAULT_BIT;
                    case NONZERO -> word != 0;
                    case GILL_STATUS, GILL -> word != 0 && word != 10 && word != 11;
                    case GILL_ADDRESS -> word <= 0;
                    case CAMPBELL -> word < 0 || word >= FIRST_FAULT_BIT || (word > 0 && word < COUNTER_SIZE);
                    case IGNORED -> false;
                };
    }
}
