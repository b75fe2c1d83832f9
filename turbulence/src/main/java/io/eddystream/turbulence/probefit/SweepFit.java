package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.lidar.Rays;
import io.eddystream.turbulence.lidar.Sweeps;
import io.eddystream.turbulence.numerics.Angles;
import io.eddystream.turbulence.numerics.Ranks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Probe-fit for cones and sectors. Each sweep is a series whose steps through the air are the scan's motion less the
 * wind, so the scan need not be faster than the wind. The model is averaged over the azimuths that have data.
 *
 * <p>Make one for a window, then ask for each gate.
 */
public final class SweepFit implements LevelFit {
    /** Degrees in a segment, over which the turning of the beam is still smooth between the model's lags. */
    private static final double SEGMENT_ARC = 120;

    /** Azimuths at which the model is evaluated, for each way of turning. */
    private static final int STATIONS = 8;

    /** A lidar that accumulates for this share of the time has none left to stop: it turns while it measures. */
    private static final double CONTINUOUS_DUTY = 0.75;

    private final Sweeps sweeps;
    private final Rays rays;
    private final double seconds;
    private final Limits limits;
    private final double interval;
    private final List<Grid> passes = new ArrayList<>();
    private final Vec[] axes;
    private final Azimuths byAzimuth;

    /** By ray, 1 where the beam turns clockwise and -1 where it turns back. */
    private final int[] ways;

    /** The sweeps that turn one way, at one gate. */
    private record Pool(int way, Spectrum spectrum, double[] stations) {}

    /**
     * @param sweeps the rays of one window
     * @param seconds the window's length
     */
    public SweepFit(Sweeps sweeps, double seconds, Limits limits) {
        this.sweeps = sweeps;
        this.seconds = seconds;
        this.limits = limits;
        rays = sweeps.rays();
        interval = Grid.interval(rays.times());
        float[] azimuths = rays.azimuths();
        ways = new int[rays.size()];
        for (int s = 0; s < sweeps.count() && interval > 0; s++) {
            int from = sweeps.starts()[s];
            int to = sweeps.starts()[s + 1];
            double turn = IntStream.range(from + 1, to)
                    .mapToDouble(ray -> Angles.turn(azimuths[ray - 1], azimuths[ray]))
                    .sum();
            Arrays.fill(ways, from, to, turn < 0 ? -1 : 1);
            passes.add(Grid.of(rays.times(), from, to, interval));
        }
        axes = new Vec[rays.size()];
        Arrays.setAll(axes, ray -> Vec.toward(azimuths[ray], rays.elevations()[ray]));
        byAzimuth = new Azimuths(azimuths, sweeps.step());
    }

    /** Fits one gate. The scans can pause, but must span most of the window, and most of their samples must be good. */
    @Override
    public ProbeFit at(int gate, Advection advection) {
        Tally tally = new Tally(LidarFit.WILD_LIMIT);
        Optional<Reason> refusal = LidarFit.refusal(advection, limits);
        Vec velocity = refusal.isPresent() ? Vec.ZERO : advection.pointVelocity();
        double[] residuals = residuals(gate, velocity, tally);
        tally.add(residuals);
        double needed = Math.max(LidarFit.FEWEST_SAMPLES, limits.coverage() * rays.size());
        if (tally.samples() < needed || passes.isEmpty()) {
            tally.addFaint(rays, gate);
            return ProbeFit.without(tally.samples(), tally.shortfall(needed, limits.coverage()));
        }
        if (rays.times()[rays.size() - 1] - rays.times()[0] + interval < limits.coverage() * seconds) {
            return ProbeFit.without(tally.samples(), Reason.TOO_FEW_SAMPLES);
        }
        if (refusal.isPresent()) {
            return ProbeFit.without(tally.samples(), refusal.get());
        }
        return fit(gate, residuals, tally, advection);
    }

    private ProbeFit fit(int gate, double[] residuals, Tally tally, Advection advection) {
        Vec velocity = advection.pointVelocity();
        List<Pool> pools = IntStream.of(1, -1)
                .mapToObj(way -> pool(way, residuals))
                .flatMap(Optional::stream)
                .toList();
        Bands bands = bands(pools, gate, velocity);
        Prior prior = LidarFit.prior(LidarFit.usualNoise(rays, gate));
        List<Fit> fits = List.of(Whittle.fitAboveWaves(bands, prior));
        if (Consensus.detected(fits).isEmpty()) {
            return ProbeFit.noise(tally.samples(), fits);
        }
        Consensus value = Consensus.of(fits);
        double power =
                LidarFit.windPower(fits.get(0), prior, bands, bands(pools, gate, velocity.times(Eddies.SCALE_STEP)), 0);
        Volume volume = volume(gate, pools.get(0).stations[0], pools.get(0).way, 0, velocity);
        double fetch = seconds * advection.wind().speed();
        LargeEddies large = LidarFit.largeEddies(value, fits, tally, volume, fetch);
        double variance = value.variance() + power * power * advection.logVariance(large, volume);
        return ProbeFit.of(
                new Consensus(value.logEpsilon(), variance, false),
                large.integralScale(),
                fits,
                tally.samples(),
                LidarFit.warnings(tally, advection, large));
    }

    /** By ray, the velocity less the mean flow, without wild values. */
    private double[] residuals(int gate, Vec velocity, Tally tally) {
        double[] residuals = new double[rays.size()];
        float[] radial = rays.velocity()[gate];
        for (int ray = 0; ray < residuals.length; ray++) {
            residuals[ray] = radial[ray] + axes[ray].dot(velocity);
        }
        for (Grid pass : passes) {
            int first = pass.first();
            double[] sweep = Arrays.copyOfRange(residuals, first, first + pass.slots().length);
            tally.screen(sweep);
            System.arraycopy(sweep, 0, residuals, first, sweep.length);
        }
        byAzimuth.removeMeans(residuals);
        return residuals;
    }

    private Optional<Pool> pool(int way, double[] residuals) {
        List<Grid> grids =
                passes.stream().filter(pass -> ways[pass.first()] == way).toList();
        if (grids.isEmpty()) {
            return Optional.empty();
        }
        int slots =
                (int) Ranks.quantile(grids.stream().mapToDouble(Grid::length).toArray(), 0.75);
        int longest = (int) Math.max(2 * Plan.SHORTEST, Math.min(Plan.LONGEST, Math.ceil(SEGMENT_ARC / sweeps.step())));
        List<double[]> series =
                grids.stream().map(grid -> grid.spread(ray -> residuals[ray])).toList();
        Spectrum spectrum = new Spectrum(series, Plan.cutting(slots, longest), interval);
        if (spectrum.increments() < LidarFit.FEWEST_SAMPLES / 2) {
            return Optional.empty();
        }
        double[] stations = byAzimuth.stations(STATIONS, ray -> ways[ray] == way && !Double.isNaN(residuals[ray]));
        return Optional.of(new Pool(way, spectrum, stations));
    }

    private Bands bands(List<Pool> pools, int gate, Vec velocity) {
        Bands bands = new Bands(List.of());
        for (Pool pool : pools) {
            int[] lags = pool.spectrum.lags();
            double[][] structure = new double[lags.length][Eddies.COUNT];
            double[] variance = new double[Eddies.COUNT];
            for (double azimuth : pool.stations) {
                Volume middle = volume(gate, azimuth, pool.way, 0, velocity);
                Eddies.addCovariance(middle, middle, 2.0 / STATIONS, variance);
                for (int i = 0; i < lags.length; i++) {
                    Volume before = volume(gate, azimuth, pool.way, -lags[i] / 2.0, velocity);
                    Volume after = volume(gate, azimuth, pool.way, lags[i] / 2.0, velocity);
                    // Both take the drift at the middle, as the variance does, so that the two cancel at small lags.
                    Eddies.addCovariance(
                            before.withDrift(middle.drift()),
                            after.withDrift(middle.drift()),
                            -2.0 / STATIONS,
                            structure[i]);
                }
            }
            for (double[] row : structure) {
                Eddies.add(variance, 1, row);
            }
            bands = bands.and(pool.spectrum.against(structure));
        }
        return bands;
    }

    /** The volume so many slots after the beam passed an azimuth. */
    private Volume volume(int gate, double azimuth, int way, double slots, Vec velocity) {
        double turned = azimuth + way * slots * sweeps.step();
        Vec axis = Vec.toward(turned, sweeps.elevation());
        double dwell = rays.probe().dwell();
        double scanSpeed = dwell >= CONTINUOUS_DUTY * interval ? way * sweeps.spacing(gate) / interval : 0;
        Vec drift = velocity.plus(scanSpeed, Vec.toward(turned + 90, 0)).times(dwell);
        Vec centre = axis.times(rays.ranges()[gate]).plus(slots * interval, velocity);
        return new Volume(centre, axis, Volume.spreadOf(rays.probe()), drift);
    }
}
