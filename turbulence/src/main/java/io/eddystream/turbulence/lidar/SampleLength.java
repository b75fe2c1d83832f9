package io.eddystream.turbulence.lidar;

import java.util.function.IntToDoubleFunction;

/** A rule for T, the seconds of data from which {@link LidarVariance} takes one variance. */
@FunctionalInterface
public interface SampleLength {

    /** A rule that never gives a length, as when the stability is not known. */
    SampleLength UNKNOWN = fixed(Double.NaN);

    /** By level, T for the window [from, to); NaN where the rule gives no length. */
    IntToDoubleFunction choose(BeamSet set, double from, double to);

    /** Seconds that the rule reads on either side of a window's middle. */
    default double reach() {
        return 0;
    }

    static SampleLength fixed(double seconds) {
        return (set, from, to) -> level -> seconds;
    }

    /** One rule for stares and another for beam swinging. */
    static SampleLength byScan(SampleLength stare, SampleLength swinging) {
        return new SampleLength() {
            @Override
            public IntToDoubleFunction choose(BeamSet set, double from, double to) {
                return (set.type() == ScanType.BEAM_SWINGING ? swinging : stare).choose(set, from, to);
            }

            @Override
            public double reach() {
                return Math.max(stare.reach(), swinging.reach());
            }
        };
    }
}
