package io.eddystream.simulator;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A lidar's record of any length in changing weather, made one {@link Spell} at a time. Not thread-safe.
 *
 * <p>Air that is sheared, unfrozen or intermittent is measured as by {@link Lidar#measureProfile}. In other air,
 * neighbouring gates with nearly the same wind and integral scale form a layer. They sample one field, scaled to each
 * gate's ε. The layers are independent of each other.
 */
public final class LidarSpells {
    private static final double LAYER_SPEED_RATIO = 1.04;
    private static final double LAYER_SCALE_RATIO = 1.3;
    private static final double LAYER_TURN_DEGREES = 10;

    /** The fall speed of rain, m/s. In rain the lidar measures the velocity of the drops. */
    private static final double FALL_SPEED = 4;

    private final Lidar lidar;
    private final Scan scan;
    private final Weather weather;
    private final long seed;
    private final double detail;
    private final int rays;
    private final RecentSpells<double[][]> turbulence = new RecentSpells<>(3, this::turbulence);
    private final RecentSpells<LidarRecord> records = new RecentSpells<>(1, this::measure);

    /**
     * Starts a record.
     *
     * @param detail 1 for full accuracy; less is faster and as unbiased, but scatters more than Gaussian turbulence
     */
    public LidarSpells(Lidar lidar, Scan scan, Weather weather, long seed, double detail) {
        Require.within("detail", detail, 0.01, 10);
        this.lidar = lidar;
        this.scan = scan;
        this.weather = weather;
        this.seed = seed;
        this.detail = detail;
        rays = Spell.count("the scan's period", scan.period()) * scan.rays().size();
    }

    /** The rays of a spell, timed from its start. */
    public LidarRecord during(Spell spell) {
        return records.get(spell);
    }

    private double height(int gate) {
        return lidar.gates().height(gate, scan.ray(0).elevation());
    }

    private double[][] turbulence(Spell spell) {
        Air[] air = new Air[lidar.gates().count()];
        Arrays.setAll(air, gate -> spell.air(weather, height(gate)));
        SplittableRandom random = spell.random(seed);
        if (Arrays.stream(air).allMatch(Air::ideal)) {
            return layers(air, random);
        }
        return new LidarField(lidar, height -> spell.air(weather, height), scan, Spell.SECONDS + Spell.FADE_SECONDS)
                .fluctuations(detail, random);
    }

    private double[][] layers(Air[] air, SplittableRandom random) {
        Lidar.Gates gates = lidar.gates();
        double[][] velocity = new double[air.length][];
        int first = 0;
        while (first < air.length) {
            int end = first + 1;
            while (end < air.length && alike(air[first], air[end])) {
                end++;
            }
            Air shared = air[(first + end) / 2];
            Lidar layer = lidar.withGates(gates.centre(first), gates.spacing(), end - first);
            double[][] field = new LidarSynthesis(layer, shared, scan, Spell.SECONDS + Spell.FADE_SECONDS)
                    .fluctuations(detail, random.split());
            for (int gate = first; gate < end; gate++) {
                double[] series = field[gate - first];
                double gain = shared.epsilon() == 0 ? 0 : Math.cbrt(air[gate].epsilon() / shared.epsilon());
                Arrays.setAll(series, n -> gain * series[n]);
                velocity[gate] = series;
            }
            first = end;
        }
        return velocity;
    }

    private static boolean alike(Air a, Air b) {
        return Math.abs(Math.log(a.wind().speed() / b.wind().speed())) < Math.log(LAYER_SPEED_RATIO)
                && Math.abs(Math.log(a.integralScale() / b.integralScale())) < Math.log(LAYER_SCALE_RATIO)
                && Math.abs(Math.IEEEremainder(a.wind().direction() - b.wind().direction(), 360)) < LAYER_TURN_DEGREES
                && (a.epsilon() == 0) == (b.epsilon() == 0);
    }

    private LidarRecord measure(Spell spell) {
        double[][] previous = turbulence.get(spell.previous());
        double[][] own = turbulence.get(spell);
        LidarRecord record = LidarRecord.of(scan, lidar.gates(), new double[own.length][rays]);
        double[] time = record.time();
        double[] falling = new double[rays];
        Arrays.setAll(falling, n -> fall(spell, n));
        for (int gate = 0; gate < own.length; gate++) {
            Spell.Neighbourhood means = spell.neighbourhood(weather, height(gate));
            for (int n = 0; n < rays; n++) {
                double fluctuation = time[n] < Spell.FADE_SECONDS
                        ? Spell.blend(own[gate][n], previous[gate][rays + n], time[n])
                        : own[gate][n];
                record.velocity()[gate][n] =
                        fluctuation + LidarSynthesis.radial(means.wind(time[n]), scan.ray(n)) - falling[n];
            }
        }
        new LidarNoise(lidar).addTo(record, spell.random(~seed));
        return record;
    }

    private double fall(Spell spell, int n) {
        boolean raining = weather.rainRate(spell.start().plusSeconds((long) scan.time(n))) > 0;
        return raining ? FALL_SPEED * Math.sin(Math.toRadians(scan.ray(n).elevation())) : 0;
    }
}
