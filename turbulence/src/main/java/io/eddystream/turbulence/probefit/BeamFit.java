package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.lidar.Beam;
import io.eddystream.turbulence.lidar.BeamSet;
import io.eddystream.turbulence.lidar.Probe;
import io.eddystream.turbulence.lidar.Rays;
import io.eddystream.turbulence.lidar.Wind;
import io.eddystream.turbulence.numerics.Ranks;
import io.eddystream.turbulence.numerics.Series;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Probe-fit for fixed beams: a vertical or slant stare, or beam swinging. Each beam has its own spectrum, and its own
 * coherence with a neighbouring gate. {@link LidarProfile} has the method, and gives the better result: here each level
 * is fitted without the others and without the wind's shear.
 *
 * <p>Make one for a window, then ask for each level, from one thread.
 */
public final class BeamFit implements LevelFit {
    /** Rays further apart than so many usual steps have a pause between them. */
    private static final double PAUSE = 3;

    private final List<Track> tracks = new ArrayList<>();
    private final Responses responses = new Responses();
    private final double seconds;
    private final Limits limits;

    /**
     * A beam with its grid, its gate at each level, and the number of good samples that it needs.
     *
     * @param part beams of one elevation have the same
     * @param screened by gate, the series that have been asked for so far
     */
    private record Track(
            Beam beam,
            int part,
            Grid grid,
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
                return new Screened(series, WildValues.remove(series, LidarFit.WILD_LIMIT));
            });
        }
    }

    /** A gate's series without its wild values, and their number. */
    private record Screened(double[] values, int wild) {}

    /**
     * @param beams the rays of one window
     * @param seconds the window's length
     */
    public BeamFit(BeamSet beams, double seconds, Limits limits) {
        this.seconds = seconds;
        this.limits = limits;
        int[][] gates = beams.gates();
        int parts = 0;
        for (int b = 0; b < gates.length; b++) {
            Beam beam = beams.beams().get(b);
            double[] times = beam.rays().times();
            double interval = Grid.interval(times);
            if (interval > 0) {
                double needed = limits.coverage() * seconds / Grid.meanStep(times, PAUSE);
                int part = tracks.stream()
                        .filter(track -> Math.abs(track.beam.elevation() - beam.elevation()) < 1)
                        .mapToInt(Track::part)
                        .findFirst()
                        .orElse(parts);
                parts = Math.max(parts, part + 1);
                Grid grid = Grid.of(times, 0, times.length, interval);
                tracks.add(new Track(beam, part, grid, interval, gates[b], needed, new HashMap<>()));
            }
        }
    }

    /** Fits one of the beam set's levels. A beam with too few good samples is left out. */
    @Override
    public ProbeFit at(int level, Advection advection) {
        return evidence(level, advection).alone();
    }

    @Override
    public double roughVariance(int level) {
        return tracks.stream()
                .filter(track -> track.gates[level] >= 0)
                .mapToDouble(track -> Ranks.SIGMA_PER_MAD * Ranks.mad(track.series(track.gates[level])))
                .filter(Double::isFinite)
                .map(deviation -> deviation * deviation)
                .average()
                .orElse(0);
    }

    LevelEvidence evidence(int level, Advection advection) {
        Tally tally = new Tally();
        List<Track> good = new ArrayList<>();
        for (Track track : tracks) {
            if (track.gates[level] >= 0) {
                Screened series = track.screen(track.gates[level]);
                tally.addWild(series.wild);
                if (Series.count(series.values) >= track.needed - 1e-6) {
                    tally.add(series.values);
                    good.add(track);
                }
            }
        }
        if (tally.samples() < LidarFit.FEWEST_SAMPLES) {
            return new LevelEvidence.Refusal(tooFew(level));
        }
        Optional<Reason> refusal = LidarFit.refusal(advection, limits);
        if (refusal.isPresent()) {
            return new LevelEvidence.Refusal(ProbeFit.without(tally.samples(), refusal.get()));
        }
        List<BeamSeries> series = good.stream()
                .map(track -> BeamSeries.of(
                        track.beam, track.gates[level], track.interval, track.screen(track.gates[level]).values))
                .toList();
        double sweeping = LidarFit.roughSweeping(tally);
        List<Channel> channels = good.stream()
                .flatMap(track -> channel(track, track.gates[level], advection.wind(), sweeping).stream())
                .toList();
        Volume first = series.get(0).volume(Vec.ZERO);
        double inflation = SharedAir.inflation(series, advection.pointVelocity(), sweeping);
        return LevelLikelihood.of(
                channels,
                1,
                new LevelLikelihood.Setting(
                        tally, advection, Math.abs(first.centre().z()), first.spread(), seconds, inflation, 1));
    }

    private ProbeFit tooFew(int level) {
        Tally tally = new Tally();
        double needed = 0;
        for (Track track : tracks) {
            int gate = track.gates[level];
            if (gate >= 0) {
                tally.add(track.series(gate));
                tally.addFaint(track.beam.rays(), gate);
                needed += track.needed;
            }
        }
        return ProbeFit.without(
                tally.samples(), tally.shortfall(Math.max(needed, LidarFit.FEWEST_SAMPLES), limits.coverage()));
    }

    /** Empty for a beam whose values never change. */
    private Optional<Channel> channel(Track track, int gate, Wind wind, double sweeping) {
        double[] values = track.screen(gate).values;
        Motion motion = Motion.of(track.beam.azimuth(), track.beam.elevation(), 0, wind, sweeping);
        // A segment should hold the slowest motions that are fitted.
        double span = Math.max(1 / LevelSpectra.SLOWEST, LevelSpectra.LONGEST_WAVE / motion.speed());
        int longest = (int) Math.max(Plan.LONGEST / 2.0, Math.min(Plan.LONGEST, span / track.interval));
        Plan plan = Plan.cutting(values.length, longest);
        Spectrum spectrum = new Spectrum(List.of(values), plan, track.interval);
        if (!spectrum.hasEnergy()) {
            return Optional.empty();
        }
        Rays rays = track.beam.rays();
        Probe probe = rays.probe();
        Partner partner =
                Partner.of(rays, gate, other -> List.of(track.screen(other).values), CrossPlan.of(plan.length));
        return Optional.of(new Channel(
                new Channel.Recording(
                        track.part, spectrum, LidarFit.usualNoise(rays, gate), partner, Double.POSITIVE_INFINITY),
                probe,
                List.of(new Channel.Station(1, motion)),
                responses,
                new Response.Pace(probe.dwell() / track.interval, 0, 0)));
    }
}
