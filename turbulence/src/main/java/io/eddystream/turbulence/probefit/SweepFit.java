package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.lidar.Probe;
import io.eddystream.turbulence.lidar.Rays;
import io.eddystream.turbulence.lidar.Sampling;
import io.eddystream.turbulence.lidar.ScanType;
import io.eddystream.turbulence.lidar.Sweeps;
import io.eddystream.turbulence.lidar.Wind;
import io.eddystream.turbulence.trace.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Probe-fit for cones and sectors. Each sweep is a series whose steps through the air are the scan's motion minus the
 * wind, so the scan need not be faster than the wind. Each {@link Arc} has its own spectrum, and the differences
 * between arcs show the anisotropy. {@link LidarProfile} describes the method, and gives the better result, because
 * here each gate is fitted without the others and without the wind's shear.
 *
 * <p>Make one for a window, then ask for each gate, from one thread.
 */
public final class SweepFit implements LevelFit {
    /**
     * The duty cycle from which the scanner is taken to move continuously, since it has no time to stop between rays.
     */
    private static final double CONTINUOUS_DUTY = 0.75;

    private final Sweeps sweeps;
    private final Rays rays;
    private final Sampling sampling;
    private final Limits limits;
    private final double interval;
    private final List<Arc> arcs;
    private final Vec[] axes;
    private final AzimuthBins byAzimuth;
    private final BandResponseCache responses = new BandResponseCache();

    /** By gate, the residuals that were fitted last. */
    private final Map<Integer, double[]> fitted = new HashMap<>();

    /** The gates whose residuals are without their azimuths' means. */
    private final BitSet centred = new BitSet();

    /**
     * @param sweeps the rays of one window
     * @param seconds the window's length
     */
    public SweepFit(Sweeps sweeps, double seconds, Limits limits) {
        this.sweeps = sweeps;
        sampling = Sampling.of(sweeps.rays(), seconds);
        this.limits = limits;
        rays = sweeps.rays();
        interval = TimeGrid.interval(rays.times());
        arcs = interval > 0 ? Arc.cut(sweeps, interval) : List.of();
        axes = new Vec[rays.size()];
        Arrays.setAll(axes, ray -> Vec.toward(rays.azimuths()[ray], rays.elevations()[ray]));
        byAzimuth = new AzimuthBins(rays.azimuths(), sweeps.step());
    }

    /** Fits one gate. The scans can fill any part of the window, but most of their samples must be good. */
    @Override
    public ProbeFit at(int gate, Advection advection) {
        return evidence(gate, advection, Trace.OFF).alone();
    }

    LevelEvidence evidence(int gate, Advection advection, Trace trace) {
        SeriesStatistics statistics = new SeriesStatistics();
        Optional<Reason> exclusionReason = LidarFitRules.exclusionReason(advection, limits, trace);
        double[] residuals =
                residuals(gate, exclusionReason.isPresent() ? Vec.ZERO : advection.pointVelocity(), statistics);
        fitted.put(gate, residuals);
        statistics.add(residuals);
        if (trace.isOn()) {
            for (Arc arc : arcs) {
                LidarFitPlots.showData(viewpoint(arc, gate), spectrum(arc, residuals), advection.wind(), trace);
            }
        }
        double needed = Math.max(LidarFitRules.FEWEST_SAMPLES, limits.coverage() * rays.size());
        if (statistics.samples() < needed || arcs.isEmpty()) {
            statistics.addLowSnr(rays, gate);
            exclusionReason = Optional.of(statistics.shortfall(needed, limits.coverage(), trace));
            if (arcs.isEmpty()) {
                trace.reason(exclusionReason.get(), "The rays do not follow each other at a regular interval.");
            }
        }
        if (exclusionReason.isPresent()) {
            return new LevelEvidence.Excluded(ProbeFit.without(statistics.samples(), exclusionReason.get()));
        }
        Wind wind = advection.wind();
        double sweeping = LidarFitRules.roughSweeping(statistics);
        double noise = LidarFitRules.usualNoise(rays, gate);
        List<GateSpectrum> gateSpectra = new ArrayList<>();
        for (Arc arc : arcs) {
            MeasuredSpectrum spectrum = spectrum(arc, residuals);
            if (spectrum.increments() >= LidarFitRules.FEWEST_SAMPLES && spectrum.hasEnergy()) {
                // The arcs of a full cone give enough information, and coherences would triple the work.
                GatePair gatePair = sweeps.type() == ScanType.CONE
                        ? null
                        : GatePair.of(
                                rays,
                                gate,
                                other -> arc.series(
                                        other == gate
                                                ? residuals
                                                : residuals(other, advection.pointVelocity(), new SeriesStatistics())),
                                CrossSpectrumBasis.of(arc.basis().length));
                GateSpectrum.Recording recording = new GateSpectrum.Recording(
                        0, spectrum, noise, gatePair, arc.repetition(), viewpoint(arc, gate));
                gateSpectra.add(gateSpectrum(recording, arc, gate, arc.directions(residuals, wind), wind, sweeping));
            }
        }
        double height = Math.abs(rays.ranges()[gate] * Math.sin(Math.toRadians(sweeps.elevation())));
        return LevelLikelihood.of(
                gateSpectra,
                Math.hypot(wind.speed(), sweeping),
                new LevelLikelihood.Setting(
                        statistics,
                        advection,
                        height,
                        ProbeVolume.spreadOf(rays.probe()),
                        sampling,
                        1,
                        byAzimuth.windErrorGain(),
                        trace));
    }

    private MeasuredSpectrum spectrum(Arc arc, double[] residuals) {
        return new MeasuredSpectrum(arc.series(residuals), arc.basis(), interval);
    }

    private Viewpoint viewpoint(Arc arc, int gate) {
        return new Viewpoint.OfArc(arc, scanSpeed(arc, gate));
    }

    /** m/s at which a gate moves clockwise. */
    private double scanSpeed(Arc arc, int gate) {
        return arc.way() * sweeps.spacing(gate) / interval;
    }

    /** The samples of a gate whose {@link #evidence} has been taken, for its variances. */
    LevelSamples samples(int gate) {
        double[] residuals = Objects.requireNonNull(fitted.get(gate));
        return LevelSamples.ofSweeps(sweeps, gate, centred.get(gate) ? residuals : new double[0], sampling);
    }

    /** Whether the mean flow is taken from the sweeps themselves, so that an error of the wind leaves no trace in it. */
    boolean removesMeanFlow() {
        return byAzimuth.hasMeans();
    }

    /** By ray, the velocity minus the mean flow, without outliers. */
    private double[] residuals(int gate, Vec velocity, SeriesStatistics statistics) {
        double[] residuals = new double[rays.size()];
        float[] radial = rays.velocity()[gate];
        for (int ray = 0; ray < residuals.length; ray++) {
            residuals[ray] = radial[ray] + axes[ray].dot(velocity);
        }
        for (int s = 0; s < sweeps.count(); s++) {
            int first = sweeps.starts()[s];
            double[] sweep = Arrays.copyOfRange(residuals, first, sweeps.starts()[s + 1]);
            statistics.addOutliers(Outliers.remove(sweep, LidarFitRules.OUTLIER_LIMIT));
            System.arraycopy(sweep, 0, residuals, first, sweep.length);
        }
        centred.set(gate, byAzimuth.removeMeans(residuals));
        return residuals;
    }

    private GateSpectrum gateSpectrum(
            GateSpectrum.Recording recording,
            Arc arc,
            int gate,
            List<Arc.Direction> directions,
            Wind wind,
            double sweeping) {
        Probe probe = rays.probe();
        double scanSpeed = scanSpeed(arc, gate);
        List<GateSpectrum.LookDirection> lookDirections = new ArrayList<>();
        double turning = 0;
        double resting = 0;
        for (Arc.Direction direction : directions) {
            GateMotion motion = GateMotion.of(direction.azimuth(), sweeps.elevation(), scanSpeed, wind, sweeping);
            lookDirections.add(new GateSpectrum.LookDirection(direction.share(), motion));
            turning += direction.share() * motion.speed();
            resting += direction.share()
                    * GateMotion.of(direction.azimuth(), sweeps.elevation(), 0, wind, sweeping)
                            .speed();
        }
        // A beam that stops for each ray averages only over the air that the wind brings.
        double duty = probe.dwell() / interval;
        double dwell = duty >= CONTINUOUS_DUTY ? duty : Math.rint(10 * duty * resting / turning) / 10;
        return new GateSpectrum(
                recording,
                probe,
                lookDirections,
                responses,
                new BandResponse.BeamSampling(dwell, sweeps.step(), sweeps.elevation()));
    }
}
