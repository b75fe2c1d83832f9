package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.lidar.Beam;
import io.eddystream.turbulence.lidar.BeamSet;
import io.eddystream.turbulence.lidar.Probe;
import io.eddystream.turbulence.lidar.Rays;
import io.eddystream.turbulence.lidar.Sampling;
import io.eddystream.turbulence.lidar.Wind;
import io.eddystream.turbulence.numerics.Ranks;
import io.eddystream.turbulence.numerics.Series;
import io.eddystream.turbulence.trace.Trace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Probe-fit for fixed beams: a vertical or slant stare, or beam swinging. Each beam has its own spectrum, and its own
 * coherence with a neighbouring gate. {@link LidarProfile} describes the method, and gives the better result, because
 * here each level is fitted without the others and without the wind's shear.
 *
 * <p>Make one for a window, then ask for each level, from one thread.
 */
public final class BeamFit implements LevelFit {
    private final List<GriddedBeam> griddedBeams = new ArrayList<>();
    private final BandResponseCache responses = new BandResponseCache();
    private final Sampling sampling;
    private final Limits limits;

    /**
     * A beam with its grid, its gate at each level, and the number of good samples that it needs.
     *
     * @param part the index of the beam's elevation; beams of one elevation share it
     * @param screened by gate, the series that have been asked for so far
     */
    private record GriddedBeam(
            Beam beam,
            int part,
            TimeGrid grid,
            double interval,
            int[] gates,
            double needed,
            Map<Integer, Screened> screened) {
        double[] series(int gate) {
            float[] velocity = beam.rays().velocity()[gate];
            return grid.spread(ray -> velocity[ray]);
        }

        Screened screen(int gate) {
            return screened.computeIfAbsent(gate, key -> {
                double[] series = series(gate);
                return new Screened(series, Outliers.remove(series, LidarFitRules.OUTLIER_LIMIT));
            });
        }
    }

    /** A gate's series without its outliers, and the number of outliers. */
    private record Screened(double[] values, int outliers) {}

    /**
     * @param beams the rays of one window
     * @param seconds the window's length
     */
    public BeamFit(BeamSet beams, double seconds, Limits limits) {
        sampling = beams.beams().stream()
                .map(beam -> Sampling.of(beam.rays(), seconds))
                .max(Comparator.comparingDouble(Sampling::covered))
                .orElseThrow();
        this.limits = limits;
        int[][] gates = beams.gates();
        int parts = 0;
        for (int b = 0; b < gates.length; b++) {
            Beam beam = beams.beams().get(b);
            double[] times = beam.rays().times();
            double interval = TimeGrid.interval(times);
            if (interval > 0) {
                double needed = limits.coverage() * times.length;
                int part = griddedBeams.stream()
                        .filter(gridded -> Math.abs(gridded.beam.elevation() - beam.elevation()) < 1)
                        .mapToInt(GriddedBeam::part)
                        .findFirst()
                        .orElse(parts);
                parts = Math.max(parts, part + 1);
                TimeGrid grid = TimeGrid.of(times, 0, times.length, interval);
                griddedBeams.add(new GriddedBeam(beam, part, grid, interval, gates[b], needed, new HashMap<>()));
            }
        }
    }

    /** Fits one of the beam set's levels. A beam with too few good samples is left out. */
    @Override
    public ProbeFit at(int level, Advection advection) {
        return evidence(level, advection, Trace.OFF).alone();
    }

    @Override
    public double roughVariance(int level) {
        return griddedBeams.stream()
                .filter(gridded -> gridded.gates[level] >= 0)
                .mapToDouble(gridded -> Ranks.SIGMA_PER_MAD * Ranks.mad(gridded.series(gridded.gates[level])))
                .filter(Double::isFinite)
                .map(deviation -> deviation * deviation)
                .average()
                .orElse(0);
    }

    LevelEvidence evidence(int level, Advection advection, Trace trace) {
        if (trace.isOn()) {
            showData(level, advection.wind(), trace);
        }
        SeriesStatistics statistics = new SeriesStatistics();
        List<GriddedBeam> good = new ArrayList<>();
        for (GriddedBeam gridded : griddedBeams) {
            if (gridded.gates[level] >= 0) {
                Screened series = gridded.screen(gridded.gates[level]);
                statistics.addOutliers(series.outliers);
                if (Series.count(series.values) >= gridded.needed - 1e-6) {
                    statistics.add(series.values);
                    good.add(gridded);
                } else if (trace.isOn() && griddedBeams.size() > 1) {
                    trace.remark(
                            "The beam toward {}°, {}° up, is left out: it has {} good samples and needs {}.",
                            gridded.beam.azimuth(),
                            gridded.beam.elevation(),
                            Series.count(series.values),
                            Math.ceil(gridded.needed - 1e-6));
                }
            }
        }
        if (statistics.samples() < LidarFitRules.FEWEST_SAMPLES) {
            return new LevelEvidence.Excluded(tooFew(level, trace));
        }
        Optional<Reason> exclusionReason = LidarFitRules.exclusionReason(advection, limits, trace);
        if (exclusionReason.isPresent()) {
            return new LevelEvidence.Excluded(ProbeFit.without(statistics.samples(), exclusionReason.get()));
        }
        List<BeamSeries> series = good.stream()
                .map(gridded -> BeamSeries.of(
                        gridded.beam,
                        gridded.gates[level],
                        gridded.interval,
                        gridded.screen(gridded.gates[level]).values))
                .toList();
        double sweeping = LidarFitRules.roughSweeping(statistics);
        List<GateSpectrum> gateSpectra = good.stream()
                .flatMap(gridded -> gateSpectrum(gridded, gridded.gates[level], advection.wind(), sweeping).stream())
                .toList();
        ProbeVolume first = series.get(0).volume(Vec.ZERO);
        double inflation = BeamCorrelation.inflation(series, advection.pointVelocity(), sweeping);
        return LevelLikelihood.of(
                gateSpectra,
                1,
                new LevelLikelihood.Setting(
                        statistics,
                        advection,
                        Math.abs(first.centre().z()),
                        first.spread(),
                        sampling,
                        inflation,
                        1,
                        trace));
    }

    /** The samples of a level's beams, for its variances. A beam with too few good samples is left out. */
    LevelSamples samples(int level) {
        List<RadialSeries> series = new ArrayList<>();
        List<float[]> snr = new ArrayList<>();
        for (GriddedBeam gridded : griddedBeams) {
            int gate = gridded.gates[level];
            if (gate >= 0) {
                snr.add(gridded.beam.rays().snr()[gate]);
                Screened screened = gridded.screen(gate);
                if (Series.count(screened.values) >= gridded.needed - 1e-6) {
                    series.add(RadialSeries.ofBeam(
                            gridded.beam,
                            screened.outliers == 0
                                    ? screened.values
                                    : Outliers.withTrueExtremes(screened.values, gridded.series(gate))));
                }
            }
        }
        return LevelSamples.ofBeams(series, snr, sampling);
    }

    private void showData(int level, Wind wind, Trace trace) {
        for (GriddedBeam gridded : griddedBeams) {
            if (gridded.gates[level] >= 0) {
                double[] values = gridded.screen(gridded.gates[level]).values;
                SegmentBasis basis = SegmentBasis.cutting(values.length, SegmentBasis.LONGEST);
                MeasuredSpectrum spectrum = new MeasuredSpectrum(List.of(values), basis, gridded.interval);
                LidarFitPlots.showData(new Viewpoint.OfBeam(gridded.beam), spectrum, wind, trace);
            }
        }
    }

    private ProbeFit tooFew(int level, Trace trace) {
        SeriesStatistics statistics = new SeriesStatistics();
        double needed = 0;
        for (GriddedBeam gridded : griddedBeams) {
            int gate = gridded.gates[level];
            if (gate >= 0) {
                statistics.add(gridded.series(gate));
                statistics.addLowSnr(gridded.beam.rays(), gate);
                needed += gridded.needed;
            }
        }
        needed = Math.max(needed, LidarFitRules.FEWEST_SAMPLES);
        Reason reason = statistics.shortfall(needed, limits.coverage(), trace);
        if (statistics.samples() >= needed) {
            trace.reason(
                    reason,
                    "Once the fit has removed wild values, the beams that are at least {} % good have fewer"
                            + " than {} samples.",
                    100 * limits.coverage(),
                    LidarFitRules.FEWEST_SAMPLES);
        }
        return ProbeFit.without(statistics.samples(), reason);
    }

    /** The spectrum of one gate; empty if its values never change. */
    private Optional<GateSpectrum> gateSpectrum(GriddedBeam gridded, int gate, Wind wind, double sweeping) {
        double[] values = gridded.screen(gate).values;
        GateMotion motion = GateMotion.of(gridded.beam.azimuth(), gridded.beam.elevation(), 0, wind, sweeping);
        // A segment should hold the slowest motions that are fitted.
        double span = Math.max(1 / LevelSpectra.SLOWEST, LevelSpectra.LONGEST_WAVE / motion.speed());
        int longest =
                (int) Math.max(SegmentBasis.LONGEST / 2.0, Math.min(SegmentBasis.LONGEST, span / gridded.interval));
        SegmentBasis basis = SegmentBasis.cutting(values.length, longest);
        MeasuredSpectrum spectrum = new MeasuredSpectrum(List.of(values), basis, gridded.interval);
        if (!spectrum.hasEnergy()) {
            return Optional.empty();
        }
        Rays rays = gridded.beam.rays();
        Probe probe = rays.probe();
        GatePair gatePair = GatePair.of(
                rays, gate, other -> List.of(gridded.screen(other).values), CrossSpectrumBasis.of(basis.length));
        return Optional.of(new GateSpectrum(
                new GateSpectrum.Recording(
                        gridded.part,
                        spectrum,
                        LidarFitRules.usualNoise(rays, gate),
                        gatePair,
                        Double.POSITIVE_INFINITY,
                        new Viewpoint.OfBeam(gridded.beam)),
                probe,
                List.of(new GateSpectrum.LookDirection(1, motion)),
                responses,
                new BandResponse.BeamSampling(probe.dwell() / gridded.interval, 0, 0)));
    }
}
