package io.eddystream.simulator;

import java.time.Instant;
import java.util.SplittableRandom;

/**
 * Half an hour of UTC, the unit in which a long simulation is made. Each spell has its own turbulence, with a seed that
 * depends on its time, so spells can be made in any order. During its first two minutes the previous spell's turbulence
 * fades out and its own fades in, with weights that keep the variance. The mean wind is interpolated linearly between
 * the middles of the spells.
 *
 * @param index half hours since 1970
 */
public record Spell(long index) {
    static final int SECONDS = 1800;
    static final int FADE_SECONDS = 120;

    public static Spell containing(Instant time) {
        return new Spell(Math.floorDiv(time.getEpochSecond(), SECONDS));
    }

    public Instant start() {
        return Instant.ofEpochSecond(index * SECONDS);
    }

    public Spell next() {
        return new Spell(index + 1);
    }

    Spell previous() {
        return new Spell(index - 1);
    }

    /** The air whose turbulence this spell has. */
    public Air air(Weather weather, double height) {
        Air air = weather.at(start().plusSeconds(SECONDS / 2), height);
        return air.withWind(air.wind());
    }

    /** The air of the previous spell, this one and the next. */
    record Neighbourhood(Air before, Air during, Air after) {
        Wind wind(double seconds) {
            return during.wind().toward(nearer(seconds).wind(), Math.abs(seconds / SECONDS - 0.5));
        }

        double temperature(double seconds) {
            double own = during.fluxes().temperature();
            return own + (nearer(seconds).fluxes().temperature() - own) * Math.abs(seconds / SECONDS - 0.5);
        }

        private Air nearer(double seconds) {
            return seconds < SECONDS / 2.0 ? before : after;
        }
    }

    Neighbourhood neighbourhood(Weather weather, double height) {
        return new Neighbourhood(previous().air(weather, height), air(weather, height), next().air(weather, height));
    }

    SplittableRandom random(long seed) {
        return new SplittableRandom(new SplittableRandom(seed).nextLong() + index).split();
    }

    /** A fluctuation this many seconds into a spell, from its own turbulence and the previous spell's. */
    static double blend(double own, double previous, double seconds) {
        double angle = Math.PI / 2 * seconds / FADE_SECONDS;
        return own * WaveMath.sin(angle) + previous * WaveMath.cos(angle);
    }

    /** How many periods of this length make a spell; they must fit exactly. */
    static int count(String name, double period) {
        long count = Math.round(SECONDS / period);
        if (Math.abs(count * period - SECONDS) > 1e-6) {
            throw new IllegalArgumentException(name + " must divide 30 minutes evenly, and " + period + " s does not");
        }
        return Math.toIntExact(count);
    }
}
