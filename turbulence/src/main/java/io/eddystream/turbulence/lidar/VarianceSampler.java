package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.lidar.LidarVariance.Level;
import io.eddystream.turbulence.trace.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Applies the equations of {@link LidarVariance} to one level of a set of beams at a time. For one thread. */
final class VarianceSampler {

    private static final List<Warning> POSSIBLE_WARNINGS = List.of(
            Warning.SAMPLE_LENGTH,
            Warning.WEAK_SIGNAL,
            Warning.HIGH_INTENSITY,
            Warning.PROBE_AVERAGING,
            Warning.OUTER_SCALE,
            Warning.SHEAR);
    /**
     * Every subset of the possible warnings, by bit mask. The sets are shared, since a day has half a million values.
     */
    private static final List<Set<Warning>> WARNINGS = IntStream.range(0, 1 << POSSIBLE_WARNINGS.size())
            .mapToObj(mask -> POSSIBLE_WARNINGS.stream()
                    .filter(warning -> (mask >> POSSIBLE_WARNINGS.indexOf(warning) & 1) == 1)
                    .collect(Collectors.toUnmodifiableSet()))
            .toList();

    private final LidarVariance.Settings settings;
    private final RunningVariance[] beams;
    private final double[] intervals;
    private final int[][] gates;
    private final double dwell;
    private final double probeLength;
    private final Beam leading;
    private int level;
    private double radius;
    private double length;

    /** s, as the rule gave it; NaN if it gave none. */
    private double chosenLength;

    private double shear;
    /** ε U / σw³, which depends on the sample length alone. */
    private double factor;

    private WindowTurbulence turbulence = new WindowTurbulence(Double.NaN, Double.NaN, Double.NaN);
    /** m/s; in a stronger wind the window's ε is so small that the shear gets a warning. */
    private double shearedAbove;

    VarianceSampler(BeamSet set, LidarVariance.Settings settings) {
        this.settings = settings;
        beams = set.beams().stream()
                .map(beam -> new RunningVariance(beam.rays()))
                .toArray(RunningVariance[]::new);
        intervals = set.beams().stream().mapToDouble(set::interval).toArray();
        gates = set.gates();
        leading = set.beams().get(0);
        Probe probe = leading.rays().probe();
        dwell = probe.dwell();
        probeLength = RangeWeight.of(probe).length();
    }

    /** Prepares a level for samples centred anywhere in [from, to), where the wind has this shear (1/s). */
    void load(int level, double chosenLength, double shear, double from, double to) {
        this.level = level;
        radius = leading.rays().ranges()[level] * Math.cos(Math.toRadians(leading.elevation()));
        length = settings.lengths().bound(chosenLength);
        this.chosenLength = chosenLength;
        this.shear = shear;
        double scales = Math.cbrt(length * length) - Math.cbrt(dwell * dwell);
        factor = 2 * Math.PI * Math.pow(2 / (3 * settings.constant() * scales), 1.5);
        List<RunningVariance> loaded = new ArrayList<>();
        double interval = 0;
        for (int b = 0; b < beams.length; b++) {
            if (gates[b][level] >= 0) {
                beams[b].load(gates[b][level], from - length / 2, to + length / 2);
                loaded.add(beams[b]);
                interval += intervals[b];
            }
        }
        turbulence = WindowTurbulence.of(loaded, interval / loaded.size(), length, from, to);
        // S (Δz² / ε)^⅓ exceeds its limit where ε = factor σ³ / U is under Δz² (S / limit)³.
        double leastEpsilon =
                probeLength * probeLength * Math.pow(shear / settings.doubts().maxShear(), 3);
        shearedAbove = factor * Math.pow(Math.max(0, turbulence.sampleVariance()), 1.5) / leastEpsilon;
    }

    Level at(double time, Wind wind, Trace trace) {
        int good = 0;
        int weak = 0;
        double expected = 0;
        int used = 0;
        int samples = 0;
        double variance = 0;
        double noise = 0;
        for (int b = 0; b < beams.length; b++) {
            if (gates[b][level] < 0) {
                continue;
            }
            RunningVariance beam = beams[b];
            beam.select(time - length / 2, time + length / 2);
            good += beam.good();
            weak += beam.weak();
            expected += length / intervals[b];
            if (beam.good() >= Math.max(settings.minSamples(), settings.minCoverage() * length / intervals[b])) {
                used++;
                samples += beam.good();
                variance += beam.variance();
                noise += beam.noise();
            }
        }
        double needed = settings.minCoverage() * expected;
        if (used == 0 || good < needed) {
            Reason shortage = Shortage.reason(good, weak, Math.max(needed, settings.minSamples()), expected, trace);
            if (trace.isOn() && good >= Math.max(needed, settings.minSamples())) {
                trace.reason(
                        shortage,
                        "No beam has {} good samples and {} % of its rays in the sample of {} s.",
                        settings.minSamples(),
                        100 * settings.minCoverage(),
                        length);
            }
            return new Level(Estimate.without(good, shortage), wind, length, Double.NaN);
        }
        return new Level(
                estimate(variance / used, noise / used, samples, used, wind.speed(), trace),
                wind,
                length,
                noise / used);
    }

    private Estimate estimate(double variance, double noise, int samples, int beamsUsed, double speed, Trace trace) {
        if (Double.isNaN(speed)) {
            return Estimate.without(samples, Reason.NO_WIND);
        }
        if (speed < settings.calm()) {
            return Estimate.without(
                    samples,
                    trace.reason(
                            Reason.CALM, "The wind speed is {} m/s; the least is {} m/s.", speed, settings.calm()));
        }
        double turbulent = variance - noise;
        double least = settings.noiseSigmas() * noise * Math.sqrt(2.0 / samples);
        if (!(turbulent > least)) {
            return Estimate.without(
                    samples,
                    trace.reason(
                            Reason.NOISE,
                            "The sample's variance is {} m²/s² and the noise {} m²/s²; it must exceed the noise"
                                    + " by {} m²/s².",
                            variance,
                            noise,
                            least));
        }
        double sigma = Math.sqrt(turbulent);
        double probeLengths = speed * length / probeLength;
        LidarVariance.Doubts doubts = settings.doubts();
        boolean isShort = probeLengths < doubts.minProbeLengths();
        boolean hasSmallEddies = turbulence.halfDistance(speed) < doubts.minEddySize() * probeLength;
        int mask = (length == chosenLength ? 0 : 1)
                | (noise > doubts.maxNoiseRatio() * turbulent ? 2 : 0)
                | (sigma > doubts.maxIntensity() * speed ? 4 : 0)
                | (isShort || hasSmallEddies ? 8 : 0)
                | (length > doubts.maxEddies() * turbulence.halfTime() ? 16 : 0)
                | (speed > shearedAbove ? 32 : 0);
        if (trace.isOn()) {
            trace.remark(
                    "The sample of {} s has a variance of {} m²/s² about its trend, of which {} m²/s² is noise."
                            + " The wind is {} m/s.",
                    length,
                    variance,
                    noise,
                    speed);
            explainSample(noise, turbulent, speed, trace);
            explainEddies(isShort, hasSmallEddies, speed, trace);
        }
        double freedom = VarianceInterval.independentBeams(beamsUsed, radius / (speed * length))
                * VarianceInterval.freedom(samples / beamsUsed, probeLengths);
        return trace.checked(VarianceInterval.around(
                factor * turbulent * sigma / speed, freedom, noise / turbulent, samples, WARNINGS.get(mask)));
    }

    /** Notes the figures of the tests of one sample. The trace keeps those whose warning is given. */
    private void explainSample(double noise, double turbulent, double speed, Trace trace) {
        LidarVariance.Lengths limits = settings.lengths();
        if (Double.isNaN(chosenLength)) {
            trace.warning(Warning.SAMPLE_LENGTH, "The rule gave no sample length, so {} s is used.", length);
        } else {
            trace.warning(
                    Warning.SAMPLE_LENGTH,
                    "The rule gave a sample length of {} s; it is held within {} to {} s.",
                    chosenLength,
                    limits.shortest(),
                    limits.longest());
        }
        trace.warning(
                Warning.WEAK_SIGNAL,
                "The noise is {} times the turbulent variance; the method warns above {}.",
                noise / turbulent,
                settings.doubts().maxNoiseRatio());
        trace.warning(
                Warning.HIGH_INTENSITY,
                "The standard deviation is {} of the wind speed; the method warns above {}.",
                Math.sqrt(turbulent) / speed,
                settings.doubts().maxIntensity());
    }

    /** Likewise for the tests of the eddies' size. */
    private void explainEddies(boolean isShort, boolean hasSmallEddies, double speed, Trace trace) {
        LidarVariance.Doubts doubts = settings.doubts();
        if (isShort) {
            trace.warning(
                    Warning.PROBE_AVERAGING,
                    "The sample holds {} m of air, or {} lengths of the probe; the method warns under {}.",
                    speed * length,
                    speed * length / probeLength,
                    doubts.minProbeLengths());
        }
        if (hasSmallEddies) {
            trace.warning(
                    Warning.PROBE_AVERAGING,
                    "The correlation falls to a half within {} m, or {} lengths of the probe; the method warns"
                            + " under {}.",
                    turbulence.halfDistance(speed),
                    turbulence.halfDistance(speed) / probeLength,
                    doubts.minEddySize());
        }
        trace.warning(
                Warning.OUTER_SCALE,
                "The correlation falls to a half within {} s, and the sample is {} times as long; the method"
                        + " warns above {}.",
                turbulence.halfTime(),
                length / turbulence.halfTime(),
                doubts.maxEddies());
        trace.warning(
                Warning.SHEAR,
                "The wind's shear is {} /s. Times the time scale of eddies as long as the probe, that is {};"
                        + " the method warns above {}.",
                shear,
                doubts.maxShear() * Math.cbrt(speed / shearedAbove),
                doubts.maxShear());
    }
}
