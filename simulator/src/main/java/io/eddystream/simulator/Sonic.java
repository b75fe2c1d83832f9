package io.eddystream.simulator;

import java.util.SplittableRandom;

/**
 * A sonic anemometer. It averages along its paths and samples at instants, so what lies above half its rate aliases.
 *
 * @param rate samples per second
 * @param pathLength m
 * @param noise standard deviation of the white noise on each component (m/s) and on temperature (K)
 */
public record Sonic(double rate, Paths paths, double pathLength, double noise, Mount mount) {
    /** How the three acoustic paths lie. They cross at their middles. */
    public enum Paths {
        /** Each component is averaged along its own axis. */
        ORTHOGONAL,
        /** Three paths 60° above the horizontal and 120° apart, as in a CSAT3. */
        TILTED,
        /** An idealisation: all three components are averaged along the vertical. */
        VERTICAL
    }

    /**
     * How the right-handed axes lie. The tilt turns the reported vector only, not the paths.
     *
     * @param heading the bearing toward which positive u blows
     * @param pitch a positive pitch gives a wind along u a positive w
     * @param roll a positive roll gives a wind along v a positive w
     */
    public record Mount(double heading, double pitch, double roll) {}

    public Sonic {
        Require.within("sampling rate (Hz)", rate, 0.01, 1000);
        Require.within("path length (m)", pathLength, 0, 10);
        Require.within("noise (m/s)", noise, 0, 100);
    }

    /** A level, noiseless point sensor whose u is toward the east and v toward the north. */
    public static Sonic point(double rate) {
        return new Sonic(rate, Paths.VERTICAL, 0, 0, new Mount(90, 0, 0));
    }

    /** As {@link #point}, with a CSAT3's paths. */
    public static Sonic csat3(double rate) {
        return point(rate).withPaths(Paths.TILTED, 0.115);
    }

    public Sonic withPaths(Paths layout, double length) {
        return new Sonic(rate, layout, length, noise, mount);
    }

    public Sonic withNoise(double deviation) {
        return new Sonic(rate, paths, pathLength, deviation, mount);
    }

    public Sonic withHeading(double heading) {
        return new Sonic(rate, paths, pathLength, noise, new Mount(heading, mount.pitch(), mount.roll()));
    }

    public Sonic withTilt(double pitch, double roll) {
        return new Sonic(rate, paths, pathLength, noise, new Mount(mount.heading(), pitch, roll));
    }

    /** The same arguments give the same record. */
    public SonicRecord measure(Air air, double seconds, long seed) {
        Require.within("duration (s)", seconds, 1e-3, 1e7);
        SplittableRandom random = new SplittableRandom(seed);
        SonicRecord record = SonicSynthesis.fluctuations(this, air, (int) Math.round(seconds * rate), random.split());
        for (int i = 0; i < record.size(); i++) {
            report(record, i, air.windAt(i / rate / seconds), air.fluxes().temperature(), random);
        }
        return record;
    }

    /** Turns sample i from a fluctuation in the wind's axes into what the instrument reports. */
    void report(SonicRecord record, int i, Wind wind, double celsius, SplittableRandom random) {
        record.u()[i] += wind.speed();
        rotate(record.u(), record.v(), i, mount.heading() - wind.direction() - 180);
        rotate(record.u(), record.w(), i, mount.pitch());
        rotate(record.v(), record.w(), i, mount.roll());
        record.temperature()[i] += celsius;
        if (noise > 0) {
            record.u()[i] += noise * random.nextGaussian();
            record.v()[i] += noise * random.nextGaussian();
            record.w()[i] += noise * random.nextGaussian();
            record.temperature()[i] += noise * random.nextGaussian();
        }
    }

    private static void rotate(double[] x, double[] y, int i, double degrees) {
        if (degrees % 360 != 0) {
            double cos = WaveMath.cos(Math.toRadians(degrees));
            double sin = WaveMath.sin(Math.toRadians(degrees));
            double turned = x[i] * cos - y[i] * sin;
            y[i] = x[i] * sin + y[i] * cos;
            x[i] = turned;
        }
    }
}
