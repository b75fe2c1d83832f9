package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.lidar.Beam;
import io.eddystream.turbulence.lidar.BeamSet;
import io.eddystream.turbulence.numerics.Ranks;
import io.eddystream.turbulence.numerics.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Probe-fit for fixed beams: a vertical or slant stare, or beam swinging. Beams of one elevation share an integral
 * scale and a noise, and all share ε. It assumes frozen turbulence that is isotropic at the scales of the probe.
 *
 * <p>Make one for a window, then ask for each level, from one thread.
 */
public final class BeamFit implements LevelFit {
    /** Rays further apart than so many usual steps have a pause between them. */
    private static final double PAUSE = 3;

    private final List<Track> tracks = new ArrayList<>();
    private final GatePairs pairs = new GatePairs();
    private final double seconds;
    private final Limits limits;

    /** A beam with its grid, its gate at each level, and the number of good samples that it needs. */
    private record Track(Beam beam, Grid grid, double interval, int[] gates, double needed) {
        double[] series(int gate) {
            float[] velocity = beam.rays().velocity()[gate];
            return grid.spread(ray -> velocity[ray]);
        }
    }

    /**
     * @param beams the rays of one window
     * @param seconds the window's length
     */
    public BeamFit(BeamSet beams, double seconds, Limits limits) {
        this.seconds = seconds;
        this.limits = limits;
        int[][] gates = beams.gates();
        for (int b = 0; b < gates.length; b++) {
            Beam beam = beams.beams().get(b);
            double[] times = beam.rays().times();
            double interval = Grid.interval(times);
            if (interval > 0) {
                double needed = limits.coverage() * seconds / Grid.meanStep(times, PAUSE);
                tracks.add(new Track(beam, Grid.of(times, 0, times.length, interval), interval, gates[b], needed));
            }
        }
    }

    /** Fits one of the beam set's levels. A beam with too few good samples is left out. */
    @Override
    public ProbeFit at(int level, Advection advection) {
        Tally tally = new Tally(LidarFit.WILD_LIMIT);
        List<BeamSeries> lines = new ArrayList<>();
        for (Track track : tracks) {
            int gate = track.gates[level];
            if (gate >= 0) {
                double[] series = track.series(gate);
                tally.screen(series);
                if (Series.count(series) >= track.needed - 1e-6) {
                    tally.add(series);
                    lines.add(BeamSeries.of(track.beam, gate, track.interval, series));
                }
            }
        }
        if (tally.samples() < LidarFit.FEWEST_SAMPLES) {
            return tooFew(level);
        }
        Optional<Reason> refusal = LidarFit.refusal(advection, limits);
        return refusal.isPresent() ? ProbeFit.without(tally.samples(), refusal.get()) : fit(lines, tally, advection);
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

    private ProbeFit tooFew(int level) {
        Tally tally = new Tally(LidarFit.WILD_LIMIT);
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

    private ProbeFit fit(List<BeamSeries> lines, Tally tally, Advection advection) {
        Vec velocity = advection.pointVelocity();
        List<BeamPool> pools = BeamPool.gather(lines);
        List<Bands> bands = pools.stream().map(pool -> pool.bands(velocity)).toList();
        List<Fit> fits = IntStream.range(0, pools.size())
                .mapToObj(i -> Whittle.fitAboveWaves(bands.get(i), pools.get(i).prior()))
                .toList();
        List<Fit> seeing = Consensus.detected(fits);
        if (seeing.isEmpty()) {
            return ProbeFit.noise(tally.samples(), fits);
        }
        Consensus value = Consensus.of(seeing);
        int lead = fits.indexOf(seeing.get(0));
        Bands faster = pools.get(lead).bands(velocity.times(Eddies.SCALE_STEP));
        double power = LidarFit.windPower(fits.get(lead), pools.get(lead).prior(), bands.get(lead), faster, 1);
        Volume volume = pools.get(lead).beams().get(0).volume(velocity);
        LargeEddies large = LidarFit.largeEddies(
                value, fits, tally, volume, seconds * advection.wind().speed());
        int scale = Eddies.scaleIndex(large.scale());
        double fromWind = power * power * advection.logVariance(large, volume);
        double variance = value.variance() * SharedAir.inflation(lines, velocity, scale) + fromWind;
        Consensus inTime = new Consensus(value.logEpsilon(), variance, value.disagree());
        // Beam swinging measures its own wind all through the window.
        Optional<RangeCheck> check = lines.size() == 1 && fromWind > 0
                ? RangeCheck.of(lines.get(0), pairs, velocity, scale, ProbeFit.meanNoise(fits))
                : Optional.empty();
        return ProbeFit.of(
                check.map(alongBeam -> alongBeam.correct(inTime, fromWind)).orElse(inTime),
                large.integralScale(),
                fits,
                tally.samples(),
                LidarFit.warnings(tally, advection, large));
    }
}
