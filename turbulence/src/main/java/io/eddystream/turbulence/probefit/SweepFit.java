package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.lidar.Probe;
import io.eddystream.turbulence.lidar.Rays;
import io.eddystream.turbulence.lidar.ScanType;
import io.eddystream.turbulence.lidar.Sweeps;
import io.eddystream.turbulence.lidar.Wind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Probe-fit for cones and sectors. Each sweep is a series whose steps through the air are the scan's motion less the
 * wind, so the scan need not be faster than the wind. Each {@link Arc} has its own spectrum, and the arcs against each
 * other show the anisotropy. {@link LidarProfile} has the method, and gives the better result: here each gate is fitted
 * without the others and without the wind's shear.
 *
 * <p>Make one for a window, then ask for each gate, from one thread.
 */
public final class SweepFit implements LevelFit {
    /** A lidar that accumulates for this share of the time has none left to stop: it turns while it measures. */
    private static final double CONTINUOUS_DUTY = 0.75;

    private final Sweeps sweeps;
    private final Rays rays;
    private final double seconds;
    private final Limits limits;
    private final double interval;
    private final List<Arc> arcs;
    private final Vec[] axes;
    private final Azimuths byAzimuth;
    private final Responses responses = new Responses();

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
        arcs = interval > 0 ? Arc.cut(sweeps, interval) : List.of();
        axes = new Vec[rays.size()];
        Arrays.setAll(axes, ray -> Vec.toward(rays.azimuths()[ray], rays.elevations()[ray]));
        byAzimuth = new Azimuths(rays.azimuths(), sweeps.step());
    }

    /** Fits one gate. The scans can pause, but must span most of the window, and most of their samples must be good. */
    @Override
    public ProbeFit at(int gate, Advection advection) {
        return evidence(gate, advection).alone();
    }

    LevelEvidence evidence(int gate, Advection advection) {
        Tally tally = new Tally();
        Optional<Reason> refusal = LidarFit.refusal(advection, limits);
        double[] residuals = residuals(gate, refusal.isPresent() ? Vec.ZERO : advection.pointVelocity(), tally);
        tally.add(residuals);
        double needed = Math.max(LidarFit.FEWEST_SAMPLES, limits.coverage() * rays.size());
        if (tally.samples() < needed || arcs.isEmpty()) {
            tally.addFaint(rays, gate);
            refusal = Optional.of(tally.shortfall(needed, limits.coverage()));
        } else if (rays.times()[rays.size() - 1] - rays.times()[0] + interval < limits.coverage() * seconds) {
            refusal = Optional.of(Reason.TOO_FEW_SAMPLES);
        }
        if (refusal.isPresent()) {
            return new LevelEvidence.Refusal(ProbeFit.without(tally.samples(), refusal.get()));
        }
        Wind wind = advection.wind();
        double sweeping = LidarFit.roughSweeping(tally);
        double noise = LidarFit.usualNoise(rays, gate);
        List<Channel> channels = new ArrayList<>();
        for (Arc arc : arcs) {
            Spectrum spectrum = new Spectrum(arc.series(residuals), arc.plan(), interval);
            if (spectrum.increments() >= LidarFit.FEWEST_SAMPLES / 2 && spectrum.hasEnergy()) {
                // Round a whole cone the arcs tell enough, and coherences would treble the work.
                Partner partner = sweeps.type() == ScanType.CONE
                        ? null
                        : Partner.of(
                                rays,
                                gate,
                                other -> arc.series(
                                        other == gate
                                                ? residuals
                                                : residuals(other, advection.pointVelocity(), new Tally())),
                                CrossPlan.of(arc.plan().length));
                Channel.Recording recording = new Channel.Recording(0, spectrum, noise, partner, arc.repetition());
                channels.add(channel(recording, arc, gate, arc.directions(residuals, wind), wind, sweeping));
            }
        }
        double height = Math.abs(rays.ranges()[gate] * Math.sin(Math.toRadians(sweeps.elevation())));
        return LevelLikelihood.of(
                channels,
                Math.hypot(wind.speed(), sweeping),
                new LevelLikelihood.Setting(
                        tally, advection, height, Volume.spreadOf(rays.probe()), seconds, 1, byAzimuth.narrowness()));
    }

    /** By ray, the velocity less the mean flow, without wild values. */
    private double[] residuals(int gate, Vec velocity, Tally tally) {
        double[] residuals = new double[rays.size()];
        float[] radial = rays.velocity()[gate];
        for (int ray = 0; ray < residuals.length; ray++) {
            residuals[ray] = radial[ray] + axes[ray].dot(velocity);
        }
        for (int s = 0; s < sweeps.count(); s++) {
            int first = sweeps.starts()[s];
            double[] sweep = Arrays.copyOfRange(residuals, first, sweeps.starts()[s + 1]);
            tally.addWild(WildValues.remove(sweep, LidarFit.WILD_LIMIT));
            System.arraycopy(sweep, 0, residuals, first, sweep.length);
        }
        byAzimuth.removeMeans(residuals);
        return residuals;
    }

    private Channel channel(
            Channel.Recording recording,
            Arc arc,
            int gate,
            List<Arc.Direction> directions,
            Wind wind,
            double sweeping) {
        Probe probe = rays.probe();
        double scanSpeed = arc.way() * sweeps.spacing(gate) / interval;
        List<Channel.Station> stations = new ArrayList<>();
        double turning = 0;
        double resting = 0;
        for (Arc.Direction direction : directions) {
            Motion motion = Motion.of(direction.azimuth(), sweeps.elevation(), scanSpeed, wind, sweeping);
            stations.add(new Channel.Station(direction.share(), motion));
            turning += direction.share() * motion.speed();
            resting += direction.share()
                    * Motion.of(direction.azimuth(), sweeps.elevation(), 0, wind, sweeping)
                            .speed();
        }
        // A beam that stops for each ray averages only over the air that the wind brings.
        double duty = probe.dwell() / interval;
        double dwell = duty >= CONTINUOUS_DUTY ? duty : Math.rint(10 * duty * resting / turning) / 10;
        return new Channel(
                recording, probe, stations, responses, new Response.Pace(dwell, sweeps.step(), sweeps.elevation()));
    }
}
