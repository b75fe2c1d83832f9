package io.eddystream.simulator;

import java.time.Instant;
import java.util.function.DoubleUnaryOperator;

/**
 * Plausible fair weather over land: a convective layer that grows after sunrise, a stable night with a low-level jet,
 * and a wind that changes slowly over days. The air is unfrozen and intermittent. Its Γ has the sign of the wind's
 * gradient, and is small in convection. It is meant for demonstrations, and is not a model of the boundary layer.
 *
 * @param longitude degrees east, which set the solar time
 * @param windiness a factor on the wind, about 1
 * @param jetSpeed what the jet adds at its nose, m/s
 * @param lagHours how much later than elsewhere the same weather arrives
 */
public record FairWeather(double longitude, double windiness, double jetSpeed, double lagHours) implements Weather {
    private static final double JET_HEIGHT = 260;
    private static final double JET_HALF_DEPTH = 140;
    private static final double BUOYANCY = 9.81 / 290;
    private static final double FREE_AIR_EPSILON = 4e-5;
    private static final double SIGMA_LOG_EPSILON = 0.7;

    /** Γ nears this where the wind's gradient is well above {@link #STRONG_GRADIENT}, 1/s. */
    private static final double NEUTRAL_GAMMA = 3.3;

    private static final double STRONG_GRADIENT = 0.012;

    @Override
    public Air at(Instant time, double height) {
        double z = Math.max(1, height);
        double hours = time.getEpochSecond() / 3600.0;
        double solar = hours + longitude / 15;
        double synoptic = hours - lagHours;
        double sun = Math.max(0, wave(solar - 6.5, 24));
        double day = 0.5 + 0.5 * Math.tanh(4 * wave(solar - 7, 24));
        double jet = Math.pow(Math.max(0, wave(solar - 20, 24)), 2) * (0.85 + 0.15 * wave(synoptic, 67));

        double windAtTen = windiness * (3.6 + 1.2 * day + wave(synoptic, 55) + 0.4 * wave(synoptic, 7.3));
        DoubleUnaryOperator speed = at -> windAtTen * Math.pow(levelled(at) / 10, 0.2 - 0.12 * day)
                + jetSpeed * jet * Math.exp(-Math.pow((at - JET_HEIGHT) / JET_HALF_DEPTH, 2));
        double gradient = speed.applyAsDouble(z + 0.5) - speed.applyAsDouble(z - 0.5);
        double direction = 235 + 75 * wave(synoptic, 41) + 12 * wave(synoptic, 9.1);

        double depth = 160 + 1100 * day * Math.max(0.1, wave(solar - 8.5, 24));
        double inside = 1 / (1 + Math.pow(z / depth, 4));
        double friction = windAtTen * (0.06 + 0.03 * day);
        double heat = 0.18 * sun * (0.85 + 0.15 * wave(synoptic, 3.7)) - 0.015 * (1 - day);
        double epsilon = inside * (Math.pow(friction, 3) / (0.4 * z) + 0.6 * BUOYANCY * Math.max(0, heat))
                + 2e-4 * jetSpeed * jet * jetProduction(z)
                + FREE_AIR_EPSILON;
        double scale = 40 * z / (z + 8) + 110 * day * z / (z + 50);

        Air air = Air.of(epsilon * Math.exp(0.25 * wave(synoptic + z / 400, 2.9)), scale, speed.applyAsDouble(z));
        return air.from(direction)
                .withShear(NEUTRAL_GAMMA * Math.tanh(gradient / STRONG_GRADIENT) * (1 - 0.6 * sun))
                .withWindGradient(gradient, z)
                .unfrozen()
                .withIntermittency(SIGMA_LOG_EPSILON)
                .withFluxes(Math.min(friction, 0.55 * Math.sqrt(air.variance())), heat * inside)
                .withTemperature(15 + 6 * wave(solar - 9, 24) + z * (0.012 * (1 - day) - 0.01 * day));
    }

    /** The height near the ground, levelling off at 150 m. */
    private static double levelled(double z) {
        return z / Math.pow(1 + Math.pow(z / 150, 4), 0.25);
    }

    /** The square of the jet's shear: 1 at most, 0 at the nose, and weak in the more stable air above it. */
    private static double jetProduction(double z) {
        double x = (z - JET_HEIGHT) / JET_HALF_DEPTH;
        return (x < 0 ? 1 : 0.08) * 2 * x * x * Math.exp(1 - 2 * x * x);
    }

    private static double wave(double hours, double period) {
        return Math.sin(2 * Math.PI * (hours % period) / period);
    }
}
