package io.eddystream.simulator;

import java.time.Instant;

/** The true state of the air at a site, by time and height. It is read once for each {@link Spell}. */
@FunctionalInterface
public interface Weather {
    Air at(Instant time, double height);

    /** Millimetres an hour. */
    default double rainRate(Instant time) {
        return 0;
    }

    /** The same turbulence at all times and heights, in the mean wind that the air has at each height. */
    static Weather steady(Air air) {
        return (time, height) -> air.at(height);
    }

    /** This weather with rain at a rate (mm/h) in [from, to). */
    default Weather withRain(Instant from, Instant to, double rate) {
        Weather dry = this;
        return new Weather() {
            @Override
            public Air at(Instant time, double height) {
                return dry.at(time, height);
            }

            @Override
            public double rainRate(Instant time) {
                return time.isBefore(from) || !time.isBefore(to) ? dry.rainRate(time) : rate;
            }
        };
    }
}
