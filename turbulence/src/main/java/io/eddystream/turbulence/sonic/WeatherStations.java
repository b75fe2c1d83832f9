package io.eddystream.turbulence.sonic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** What a site's weather stations read over one window. */
public final class WeatherStations {
    private final List<Station> stations = new ArrayList<>();

    /** @param height NaN if unknown */
    private record Station(double height, Mean pressure, Mean temperature, Mean speed) {}

    /** @param share how much of the window has readings */
    private record Mean(double value, double share) {}

    /**
     * One reading of a station. A quantity that it lacks is NaN.
     *
     * @param height m above the ground
     * @param start milliseconds since 1970
     * @param pressure Pa
     * @param temperature K
     * @param windSpeed m/s
     */
    public record Observation(
            String station,
            double height,
            long start,
            long end,
            double pressure,
            double temperature,
            double windSpeed) {}

    /** For the window from {@code start} to {@code end}. Each station's readings are in order of time. */
    public WeatherStations(List<Observation> readings, long start, long end) {
        Map<String, List<Observation>> byStation = readings.stream()
                .collect(Collectors.groupingBy(Observation::station, TreeMap::new, Collectors.toList()));
        for (List<Observation> own : byStation.values()) {
            stations.add(new Station(
                    own.get(0).height(),
                    mean(own, start, end, Observation::pressure),
                    mean(own, start, end, Observation::temperature),
                    mean(own, start, end, Observation::windSpeed)));
        }
    }

    /** Pa, from the barometer nearest to this height; NaN without one. */
    public double pressure(double height) {
        return stations.stream()
                .filter(station -> station.pressure().share() > 0)
                .min(nearest(height))
                .map(station -> station.pressure().value())
                .orElse(Double.NaN);
    }

    /**
     * The bulk Richardson number between the lowest thermometer and the one above it that is nearest to the sonic. The wind is the upper
     * station's if it has one, else the sonic's. NaN without two thermometers of known height that cover the window.
     */
    public double richardson(double sonicHeight, double sonicSpeed, double coverage, double gravity) {
        List<Station> thermometers = stations.stream()
                .filter(station -> station.temperature().share() >= coverage && !Double.isNaN(station.height()))
                .sorted(Comparator.comparingDouble(Station::height))
                .toList();
        return thermometers.stream()
                .filter(station -> station.height() > thermometers.get(0).height())
                .min(nearest(sonicHeight))
                .map(upper -> {
                    boolean ownWind = upper.speed().share() >= coverage;
                    return BulkRichardson.of(
                            level(thermometers.get(0)),
                            level(upper),
                            ownWind ? upper.height() : sonicHeight,
                            ownWind ? upper.speed().value() : sonicSpeed,
                            gravity);
                })
                .orElse(Double.NaN);
    }

    private static BulkRichardson.Level level(Station station) {
        return new BulkRichardson.Level(station.height(), station.temperature().value());
    }

    private static Comparator<Station> nearest(double height) {
        return Comparator.comparingDouble(station -> Math.abs(station.height() - height));
    }

    /** The time-weighted mean. An interval that two files both hold counts once. */
    private static Mean mean(List<Observation> readings, long from, long to, ToDoubleFunction<Observation> quantity) {
        double sum = 0;
        long covered = 0;
        long reached = from;
        for (Observation reading : readings) {
            double value = quantity.applyAsDouble(reading);
            long start = Math.max(reached, reading.start());
            long end = Math.min(to, reading.end());
            if (!Double.isNaN(value) && end > start) {
                sum += value * (end - start);
                covered += end - start;
                reached = end;
            }
        }
        return new Mean(sum / covered, (double) covered / (to - from));
    }
}
