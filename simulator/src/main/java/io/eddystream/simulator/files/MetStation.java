package io.eddystream.simulator.files;

import io.eddystream.simulator.Weather;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;

/** A rain gauge, a barometer at 1000 hPa and a thermometer at 2 m, logged to TOA5 at the end of every minute. */
public record MetStation(String id) implements Device {
    private static final long MINUTE_MILLIS = 60_000;
    private static final double HEIGHT = 2;

    @Override
    public String pattern() {
        return Toa5.PATTERN;
    }

    @Override
    public List<String> settings() {
        return List.of(
                "model: met-station",
                "height: " + Decimals.plain(HEIGHT),
                "columns: {rain: Rain_mm_Tot, pressure: BP_kPa, temperature: AirTC}");
    }

    @Override
    public double[] heights() {
        return new double[0];
    }

    @Override
    public Recorder recorder(Path folder, Weather weather, long seed, double detail) {
        Toa5 table = new Toa5(
                folder,
                "met",
                List.of(
                        new Toa5.Toa5Column("Rain_mm_Tot", "mm", "Tot"),
                        new Toa5.Toa5Column("BP_kPa", "kPa", "Smp"),
                        new Toa5.Toa5Column("AirTC", "Deg C", "Smp")));
        return (from, to) -> {
            long first = Math.floorDiv(from.toEpochMilli() + MINUTE_MILLIS - 1, MINUTE_MILLIS);
            for (long minute = first; minute * MINUTE_MILLIS < to.toEpochMilli(); minute++) {
                Instant end = Instant.ofEpochMilli(minute * MINUTE_MILLIS);
                table.row(end.toEpochMilli(), minute)
                        .value(weather.rainRate(end.minusSeconds(30)) / 60, 3)
                        .value(100, 1)
                        .value(weather.at(end, HEIGHT).fluxes().temperature(), 2)
                        .endRow();
            }
            table.file().flush();
        };
    }
}
