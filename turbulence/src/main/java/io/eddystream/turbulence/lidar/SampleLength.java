package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.evidence.Curve;
import java.util.Optional;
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

    /** The curve that the rule fits to a level's spectrum, at the frequencies that it fits; empty if it fits none. */
    default Optional<Curve> curve(BeamSet set, double from, double to, int level) {
        return Optional.empty();
    }

    /** The rule that applies to one kind of scan. */
    default SampleLength forScan(ScanType type) {
        return this;
    }

    static SampleLength fixed(double seconds) {
        return (set, from, to) -> level -> seconds;
    }

    /** One rule for stares and another for beam swinging. */
    static SampleLength byScan(SampleLength stare, SampleLength swinging) {
        return new SampleLength() {
            @Override
            public IntToDoubleFunction choose(BeamSet set, double from, double to) {
                return forScan(set.type()).choose(set, from, to);
            }

            @Override
            public SampleLength forScan(ScanType type) {
                return (type == ScanType.BEAM_SWINGING ? swinging : stare).forScan(type);
            }

            @Override
            public double reach() {
                return Math.max(stare.reach(), swinging.reach());
            }
        };
    }
}
