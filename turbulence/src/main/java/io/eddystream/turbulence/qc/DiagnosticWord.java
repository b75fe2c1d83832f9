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
    IGNORED;

    private static final int FIRST_FAULT_BIT = 1 << 12;

    /** The convention that these consecutive words follow. */
    DiagnosticWord resolve(float[] words) {
        if (this != GILL) {
            return this;
        }
        int counting = 0;
        for (int i = 1; i < words.length; i++) {
            counting += words[i - 1] > 0 && words[i] == words[i - 1] + 1 ? 1 : 0;
        }
        return 4 * counting >= words.length ? GILL_ADDRESS : GILL_STATUS;
    }

    /** Whether the word marks its sample as bad. A sample with no diagnostic value (NaN) is kept. */
    boolean isFault(float word) {
        return !Float.isNaN(word)
                && switch (this) {
                    case HIGH_BITS -> word < 0 || word >= FIRST_FAULT_BIT;
                    case NONZERO -> word != 0;
                    case GILL_STATUS, GILL -> word != 0 && word != 10 && word != 11;
                    case GILL_ADDRESS -> word <= 0;
                    case IGNORED -> false;
                };
    }
}
