package io.eddystream.simulator;

import java.util.Arrays;
import java.util.SplittableRandom;

/** A sonic's record of any length in changing weather, made one {@link Spell} at a time. Not thread-safe. */
public final class SonicSpells {
    private final Sonic sonic;
    private final Weather weather;
    private final double height;
    private final long seed;
    private final int samples;
    private final int fading;
    private final RecentSpells<SonicRecord> turbulence = new RecentSpells<>(3, this::turbulence);
    private final RecentSpells<SonicRecord> records = new RecentSpells<>(1, this::measure);

    public SonicSpells(Sonic sonic, Weather weather, double height, long seed) {
        this.sonic = sonic;
        this.weather = weather;
        this.height = height;
        this.seed = seed;
        samples = Spell.count("the sampling interval", 1 / sonic.rate());
        fading = (int) Math.ceil(Spell.FADE_SECONDS * sonic.rate());
    }

    public SonicRecord during(Spell spell) {
        return records.get(spell);
    }

    private SonicRecord turbulence(Spell spell) {
        return SonicSynthesis.fluctuations(sonic, spell.air(weather, height), samples + fading, spell.random(seed));
    }

    private SonicRecord measure(Spell spell) {
        SonicRecord previous = turbulence.get(spell.previous());
        SonicRecord own = turbulence.get(spell);
        SonicRecord record = new SonicRecord(
                sonic.rate(),
                join(own.u(), previous.u()),
                join(own.v(), previous.v()),
                join(own.w(), previous.w()),
                join(own.temperature(), previous.temperature()));
        Spell.Neighbourhood means = spell.neighbourhood(weather, height);
        SplittableRandom noise = spell.random(~seed);
        for (int i = 0; i < samples; i++) {
            double seconds = i / sonic.rate();
            sonic.report(record, i, means.wind(seconds), means.temperature(seconds), noise);
        }
        return record;
    }

    private double[] join(double[] own, double[] previous) {
        double[] joined = Arrays.copyOf(own, samples);
        for (int i = 0; i < fading; i++) {
            joined[i] = Spell.blend(own[i], previous[samples + i], i / sonic.rate());
        }
        return joined;
    }
}
