package io.eddystream.simulator;

import java.util.SplittableRandom;
import java.util.function.DoubleFunction;

/** A pulsed Doppler lidar. All the beams and gates of one record sample the same field. */
public record Lidar(Optics optics, Gates gates, Signal signal) {
    private static final double LIGHT_METRES_PER_NANOSECOND = 0.299792458;

    /**
     * What sets the range weighting and the noise.
     *
     * @param pulseWidth full width at half maximum, ns
     * @param gateLength m
     * @param nyquist half the velocity band, m/s
     * @param spectralWidth of the signal, m/s
     * @param pulses per ray
     * @param points per gate
     */
    public record Optics(
            double pulseWidth, double gateLength, double nyquist, double spectralWidth, int pulses, int points) {
        public Optics {
            Require.within("pulse width (ns)", pulseWidth, 0, 5000);
            Require.within("gate length (m)", gateLength, 0, 1000);
            Require.within("pulses per ray", pulses, 1, 1e8);
        }

        /** Δp of the pulse's range weight exp(-s² / Δp²), m. */
        public double pulseLength() {
            return LIGHT_METRES_PER_NANOSECOND * pulseWidth / (4 * Math.sqrt(Math.log(2)));
        }

        /** Δp of the Gaussian range weight that is as wide as the pulse and the gate together, m. */
        double probeLength() {
            double pulse = pulseLength();
            return Math.sqrt(pulse * pulse + gateLength * gateLength / 6);
        }

        /** Variance of a good velocity estimate (Pearson et al. 2009, as given by Bodini et al. 2018), m²/s². */
        public double noiseVariance(double snrDb) {
            double snr = Math.pow(10, snrDb / 10);
            double root = Math.sqrt(2 * Math.PI);
            double alpha = snr / root * 2 * nyquist / spectralWidth;
            double photons = snr * pulses * points;
            return spectralWidth * spectralWidth * Math.sqrt(8) / (alpha * photons) * Math.pow(1 + alpha / root, 2);
        }
    }

    /**
     * The gates' centres, m. Gates closer together than their length overlap and share their noise.
     *
     * @param heights whether they are heights, as a profiler's are, rather than ranges
     */
    public record Gates(double first, double spacing, int count, boolean heights) {
        public Gates {
            Require.within("first gate (m)", first, 0, 1e5);
            Require.within("gate spacing (m)", spacing, 0.1, 1e4);
            Require.within("gates", count, 1, 10_000);
        }

        public double centre(int gate) {
            return first + gate * spacing;
        }

        /** Of a gate's centre above the lidar, m. */
        public double height(int gate, double elevation) {
            return heights ? centre(gate) : centre(gate) * Math.sin(Math.toRadians(elevation));
        }

        /** The greatest horizontal distance from the lidar to a gate, m. */
        double reach(Scan scan) {
            double reach = 0;
            for (Scan.Ray ray : scan.rays()) {
                double range = centre(count - 1) * stretch(ray.elevation());
                reach = Math.max(reach, range * Math.abs(Math.cos(Math.toRadians(ray.elevation()))));
            }
            return reach;
        }

        /** Metres of range for each metre of {@link #centre}. */
        double stretch(double elevation) {
            if (!heights) {
                return 1;
            }
            Require.within("elevation (degrees) of gates given as heights", elevation, 1, 179);
            return 1 / Math.sin(Math.toRadians(elevation));
        }
    }

    /**
     * The strength of the return.
     *
     * @param snrDb at zero range
     * @param fadeDbPerKm its loss with range
     * @param noise standard deviation of the velocity noise, m/s, or NaN to take it from the SNR
     * @param wildFraction share of values that fall anywhere in the band, or NaN to take it from the SNR
     */
    public record Signal(double snrDb, double fadeDbPerKm, double noise, double wildFraction) {
        public Signal {
            Require.within("SNR (dB)", snrDb, -60, 30);
            Require.within("fade (dB/km)", fadeDbPerKm, 0, 1000);
        }
    }

    /** A Halo Stream Line (150 ns, 30 m gates) with one gate at 105 m and an SNR of -10 dB. */
    public static Lidar halo() {
        return of(new Optics(150, 30, 19.4, 1.5, 20_000, 10), new Gates(105, 30, 1, false));
    }

    /** A WINDCUBE v2 (175 ns, 20 m gates) with one gate at a height of 100 m and an SNR of -10 dB. */
    public static Lidar windcube() {
        return of(new Optics(175, 20, 44, 2.65, 20_000, 32), new Gates(100, 20, 1, true));
    }

    private static Lidar of(Optics optics, Gates gates) {
        return new Lidar(optics, gates, new Signal(-10, 0, Double.NaN, Double.NaN));
    }

    public Lidar withGates(double first, double spacing, int count) {
        return new Lidar(optics, new Gates(first, spacing, count, gates.heights()), signal);
    }

    /** Another pulse width (ns) and gate length (m); zero for both measures at a point. */
    public Lidar withProbe(double pulseWidth, double gateLength) {
        Optics o = optics;
        return new Lidar(
                new Optics(pulseWidth, gateLength, o.nyquist(), o.spectralWidth(), o.pulses(), o.points()),
                gates,
                signal);
    }

    /** Another number of pulses per ray and of points per gate. */
    public Lidar withAccumulation(int pulses, int points) {
        Optics o = optics;
        return new Lidar(
                new Optics(o.pulseWidth(), o.gateLength(), o.nyquist(), o.spectralWidth(), pulses, points),
                gates,
                signal);
    }

    public Lidar withSnr(double snrDb) {
        return withSnr(snrDb, 0);
    }

    public Lidar withSnr(double snrDb, double fadeDbPerKm) {
        return new Lidar(optics, gates, new Signal(snrDb, fadeDbPerKm, signal.noise(), signal.wildFraction()));
    }

    /** Noise of this standard deviation (m/s), whatever the SNR. */
    public Lidar withNoise(double noise) {
        Require.within("noise (m/s)", noise, 0, 100);
        return new Lidar(optics, gates, new Signal(signal.snrDb(), signal.fadeDbPerKm(), noise, signal.wildFraction()));
    }

    /** The same lidar with this share of outliers, which fall anywhere in the velocity band, whatever the SNR. */
    public Lidar withWildFraction(double fraction) {
        Require.within("wild fraction", fraction, 0, 1);
        return new Lidar(optics, gates, new Signal(signal.snrDb(), signal.fadeDbPerKm(), signal.noise(), fraction));
    }

    /**
     * Repeats the scan for this long. The same arguments give the same record. The mean wind has its profile, but the
     * turbulence is homogeneous: at every height {@link Air#wind} carries the eddies. See {@link #measureProfile}.
     */
    public LidarRecord measure(Air air, Scan scan, double seconds, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] velocity = air.ideal()
                ? new LidarSynthesis(this, air, scan, seconds).fluctuations(1, random.split())
                : new LidarField(this, height -> air, scan, seconds).fluctuations(1, random.split());
        return record(velocity, new GateAir(gates, scan, air::at), scan, seconds, random);
    }

    /**
     * As {@link #measure}, in air whose ε, L, Γ and wind change with height. Neighbouring gates stay coherent. Each gate
     * has the air at its centre, whose {@link Air#wind} is the mean wind there and carries the eddies there. For one
     * air with its own wind profile, pass {@code air::at}.
     *
     * @param airByHeight the air at a height above the lidar, m
     */
    public LidarRecord measureProfile(DoubleFunction<Air> airByHeight, Scan scan, double seconds, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] velocity = new LidarField(this, airByHeight, scan, seconds).fluctuations(1, random.split());
        return record(velocity, new GateAir(gates, scan, airByHeight), scan, seconds, random);
    }

    /** Adds the mean wind and the noise to the turbulence. */
    private LidarRecord record(double[][] velocity, GateAir air, Scan scan, double seconds, SplittableRandom random) {
        LidarRecord record = LidarRecord.of(scan, gates, velocity);
        for (int n = 0; n < record.rays(); n++) {
            Air[] along = air.along(n);
            for (int g = 0; g < velocity.length; g++) {
                velocity[g][n] += LidarSynthesis.radial(along[g].windAt(record.time()[n] / seconds), scan.ray(n));
            }
        }
        new LidarNoise(this).addTo(record, random);
        return record;
    }
}
