package io.eddystream.simulator.files;

import io.eddystream.simulator.FairWeather;
import io.eddystream.simulator.Scan;
import io.eddystream.simulator.Weather;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** Three invented sites some kilometres apart, each with a lidar, a sonic at one of its heights and a rain gauge. */
public final class DemoNetwork {
    /** Low rates and few gates keep the days of history small. */
    private static final double SONIC_RATE = 5;

    private static final double DETAIL = 0.15;

    private DemoNetwork() {}

    /** The network, with a shower that crossed two of its sites some hours before {@code now}. */
    public static Simulation at(Instant now) {
        Instant shower = now.minus(Duration.ofHours(9));
        Station plain = new Station(
                "plain",
                52.1,
                5.2,
                showery(new FairWeather(5.2, 1, 8, 0.5), shower.plus(Duration.ofMinutes(30))),
                List.of(
                        Halo.stare("stare", 2, 20),
                        boom("sonic-nw", 105, 330).onLevel("mast-105m"),
                        boom("sonic-se", 105, 150).onLevel("mast-105m"),
                        new MetStation("met")));
        Station ridge = new Station(
                "ridge",
                52.16,
                5.42,
                new FairWeather(5.42, 1.3, 5, 1),
                List.of(Windcube.of("profiler", 8), boom("sonic", 60, 240), new MetStation("met")));
        Station coast = new Station(
                "coast",
                52.3,
                4.55,
                showery(new FairWeather(4.55, 0.9, 3, 0), shower),
                List.of(
                        Halo.of("scanner", Scan.cone(35.3, 6, 1), 30, 12),
                        boom("sonic", 95, 270),
                        new MetStation("met")));
        return new Simulation("Demo network (simulated)", 1, DETAIL, List.of(plain, ridge, coast));
    }

    private static Boom boom(String id, double height, double bearing) {
        return Boom.of(id, height, SONIC_RATE).pointing(bearing).withWake();
    }

    private static Weather showery(Weather weather, Instant start) {
        return weather.withRain(start, start.plus(Duration.ofMinutes(20)), 4);
    }
}
