package io.eddystream.qc;

import io.eddystream.schemas.SampleFlag;
import io.eddystream.turbulence.qc.Fault;
import java.nio.ByteBuffer;

/** Turns the faults that the tests find into the flags that a block stores. */
final class Flags {
    private static final byte[] BY_CODE = new byte[Fault.values().length];

    static {
        for (Fault fault : Fault.values()) {
            BY_CODE[fault.code()] = switch (fault) {
                case NONE -> 0;
                case MISSING -> SampleFlag.MISSING;
                case DIAGNOSTIC -> SampleFlag.DIAGNOSTIC;
                case LIMITS -> SampleFlag.LIMITS;
                case FROZEN -> SampleFlag.FROZEN;
                case SPIKE -> SampleFlag.SPIKE;
                case LOW_SNR -> SampleFlag.LOW_SNR;
                case TEMPERATURE -> SampleFlag.TEMPERATURE;
            };
        }
    }

    private Flags() {}

    /** Rewrites the codes in place. */
    static ByteBuffer of(byte[] faults) {
        for (int i = 0; i < faults.length; i++) {
            faults[i] = BY_CODE[faults[i]];
        }
        return ByteBuffer.wrap(faults);
    }
}
