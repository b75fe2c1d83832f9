package io.eddystream.estimator.sonic;

import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Weather;
import io.eddystream.turbulence.sonic.BulkRichardson;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a site's weather stations read over one window. */
final class Stations {
    private final List<Station> stations = new ArrayList<>();

    /** @param height NaN if unknown */
    private record Station(double height, Mean pressure, Mean temperature, Mean speed) {}

    /** @param share how much of the window has readings */
    private record Mean(double value, double share) {}

    Stations(List<Weather> readings, Span window) {
        Map<String, List<Weather>> byStation = new TreeMap<>();
        for (Weather reading : readings) {
            byStation
                    .computeIfAbsent(reading.getId().getInstrument(), id -> new ArrayList<>())
                    .add(reading);
        }
        for (List<Weather> own : byStation.values()) {
            stations.add(new Station(
                    Objects.requireNonNullElse(own.get(0).getHeight(), Double.NaN),
                    mean(own, window, Weather::getPressure),
                    mean(own, window, Weather::getTemperature),
                    mean(own, window, Weather::getWindSpeed)));
        }
    }

    /** Pa, from the barometer nearest to this height; NaN without one. */
    double pressure(double height) {
        return stations.stream()
                .filter(station -> station.pressure().share() > 0)
                .min(nearest(height))
                .map(station -> station.pressure().value())
                .orElse(Double.NaN);
    }

    /**
     * Between the lowest thermometer and the one above it that is nearest to the sonic. The wind is the upper
     * station's if it has one, else the sonic's. NaN without two thermometers of known height that cover the window.
     */
    double richardson(double sonicHeight, double sonicSpeed, double coverage, double gravity) {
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

    /** Weighted by time. A stretch that two files both hold counts once. */
    private static Mean mean(List<Weather> readings, Span window, Function<Weather, @Nullable Double> quantity) {
        double sum = 0;
        long covered = 0;
        long reached = window.start();
        for (Weather reading : readings) {
            Double value = quantity.apply(reading);
            long start = Math.max(reached, reading.getPeriod().getStart().toEpochMilli());
            long end = Math.min(window.end(), reading.getPeriod().getEnd().toEpochMilli());
            if (value != null && end > start) {
                sum += value * (end - start);
                covered += end - start;
                reached = end;
            }
        }
        return new Mean(sum / covered, (double) covered / window.length());
    }
}
