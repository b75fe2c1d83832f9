package io.eddystream.simulator;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;

/**
 * The turbulent part of a lidar's velocities in air that is sheared, unfrozen, intermittent or different at each
 * height. All beams and gates sample one sum of plane waves.
 */
final class LidarField {
    /**
     * The field repeats only after this many integral scales beyond the extent of the record. Shear elongates the
     * eddies.
     */
    private static final double CLEAR_SCALES = 40;

    private final Lidar lidar;
    private final Scan scan;
    private final double seconds;
    private final GateAir air;
    private final Air typical;
    private final int rays;

    LidarField(Lidar lidar, DoubleFunction<Air> airByHeight, Scan scan, double seconds) {
        Require.within("duration (s)", seconds, 1e-3, 1e7);
        this.lidar = lidar;
        this.scan = scan;
        this.seconds = seconds;
        air = new GateAir(lidar.gates(), scan, airByHeight);
        typical = air.typical();
        rays = scan.raysWithin(seconds);
    }

    /** Velocities by gate and ray, from {@code detail} times the usual number of waves. */
    double[][] fluctuations(double detail, SplittableRandom random) {
        int gates = lidar.gates().count();
        if (typical.epsilon() == 0 || rays == 0) {
            return new double[gates][rays];
        }
        int cycles = cycles();
        boolean repeats = typical.steady() && rays > scan.rays().size();
        RayGeometry[] looks = new RayGeometry[repeats ? scan.rays().size() : rays];
        Arrays.setAll(looks, this::look);
        LineSums large = new LineSums(repeats ? cycles : 1, looks.length, gates, scan.period());
        boolean intermittent = air.all().anyMatch(each -> each.sigmaLogEpsilon() > 0);
        LineSums small = intermittent ? new LineSums(repeats ? cycles : 1, looks.length, gates, scan.period()) : large;

        LocalAir local = new LocalAir(typical);
        double lineSpacing = 2 * Math.PI / (cycles * scan.period());
        double speed = typical.passingSpeed();
        WaveBudget budget = WaveBudget.of(lidar, scan, local.wind(), speed, lineSpacing / speed);
        WaveProjection projection = projection(local, budget, looks);
        DoubleSummaryStatistics knees =
                air.all().mapToDouble(each -> VonKarmanSpectrum.of(each).knee()).summaryStatistics();
        double knee = Math.sqrt(knees.getMin() * knees.getMax());
        double smallFrom = VonKarmanSpectrum.of(typical).smallFrom();
        new WaveSampler(local, knee, budget, lidar.optics().probeLength(), random)
                .draw(
                        lineSpacing / (detail * budget.perLine()),
                        wave -> projection.add(wave, wave.size() > smallFrom ? small : large));

        double[][] velocity = large.series(rays);
        if (intermittent) {
            addIntermittent(small.series(rays), velocity, random);
        }
        return velocity;
    }

    private WaveProjection projection(LocalAir local, WaveBudget budget, RayGeometry[] looks) {
        if (air.all().allMatch(typical::equals)) {
            return new UniformProjection(lidar, local, looks);
        }
        List<GateColumn> columns = GateColumn.of(lidar.gates(), scan, air, looks);
        return budget.beams().isEmpty()
                ? new SweepProjection(lidar, local, columns)
                : new BeamProjection(lidar, local, columns, looks.length);
    }

    /** How many cycles of the scan pass before the field repeats. */
    private int cycles() {
        double seen = 2 * lidar.gates().reach(scan) + 4 * lidar.optics().probeLength();
        double clear = air.all()
                .mapToDouble(each -> (seen + CLEAR_SCALES * each.integralScale()) / each.passingSpeed())
                .max()
                .orElseThrow();
        double spare = Math.min(clear, 20 * seconds);
        return WaveMath.transformLength((seconds + spare) / scan.period());
    }

    private RayGeometry look(int n) {
        return RayGeometry.of(lidar.gates(), scan, n, typical, seconds);
    }

    /** The local ε is taken at each gate's centre, so it is made no finer than the probe. */
    private void addIntermittent(double[][] small, double[][] velocity, SplittableRandom random) {
        double length = Math.hypot(typical.integralScale(), lidar.optics().probeLength());
        Intermittency intermittency = new Intermittency(typical, length, random);
        double[] position = new double[3];
        for (int n = 0; n < rays; n++) {
            RayGeometry look = look(n);
            for (int g = 0; g < velocity.length; g++) {
                Vectors.set(position, 0, 0, 0);
                Vectors.add(position, look.range(g), look.beam());
                Vectors.add(position, -1, look.lead());
                velocity[g][n] +=
                        small[g][n] * intermittency.gain(air.along(n)[g].sigmaLogEpsilon(), position, look.time());
            }
        }
    }
}
