package io.eddystream.simulator.files;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Sonic;
import io.eddystream.simulator.SonicRecord;
import io.eddystream.simulator.SonicSpells;
import io.eddystream.simulator.Weather;
import io.eddystream.simulator.Wind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A CSAT3 on a mast, logged to TOA5.
 *
 * @param sonic whose heading is replaced by the one that the azimuth implies
 * @param azimuth the bearing along which the head points, away from the mast
 * @param level the name under which booms of one height are reported together, or empty
 * @param waked whether wind that comes through the mast is slowed and stirred, as the network file then declares
 * @param gasColumns whether the table also has a gas analyser's columns, which make a 20 Hz day about 170 MB
 */
public record Boom(
        String id, Sonic sonic, double height, double azimuth, String level, boolean waked, boolean gasColumns)
        implements Device {
    private static final double WAKE_HALF_WIDTH = 40;

    /** The mast disturbs less than the declared sector, which has a margin as a real one does. */
    private static final double DISTURBED_HALF_WIDTH = 25;

    /** A level CSAT3 with 5 mm/s of noise that points west. */
    public static Boom of(String id, double height, double rate) {
        return new Boom(id, Sonic.csat3(rate).withNoise(0.005), height, 270, "", false, false);
    }

    public Boom withSonic(Sonic other) {
        return new Boom(id, other, height, azimuth, level, waked, gasColumns);
    }

    public Boom pointing(double bearing) {
        return new Boom(id, sonic, height, bearing, level, waked, gasColumns);
    }

    public Boom onLevel(String name) {
        return new Boom(id, sonic, height, azimuth, name, waked, gasColumns);
    }

    public Boom withWake() {
        return new Boom(id, sonic, height, azimuth, level, true, gasColumns);
    }

    public Boom withGasColumns() {
        return new Boom(id, sonic, height, azimuth, level, waked, true);
    }

    @Override
    public String pattern() {
        return Toa5.PATTERN;
    }

    @Override
    public List<String> settings() {
        List<String> lines = new ArrayList<>(List.of(
                "model: csat3",
                "height: " + Decimals.plain(height),
                "azimuth: " + Decimals.bearing(azimuth),
                "path-length: " + Decimals.plain(sonic.pathLength()),
                "columns: {u: Ux, v: Uy, w: Uz, temperature: Ts, diagnostic: diag_csat}"));
        if (!level.isEmpty()) {
            lines.add("level: " + level);
        }
        if (waked) {
            double mast = azimuth + 180;
            lines.add("wake: [" + Decimals.bearing(mast - WAKE_HALF_WIDTH) + ", "
                    + Decimals.bearing(mast + WAKE_HALF_WIDTH) + "]");
        }
        return lines;
    }

    @Override
    public double[] heights() {
        return new double[] {height};
    }

    @Override
    public Recorder recorder(Path folder, Weather weather, long seed, double detail) {
        List<Toa5.Toa5Column> columns = new ArrayList<>(List.of(
                sampled("Ux", "m/s"),
                sampled("Uy", "m/s"),
                sampled("Uz", "m/s"),
                sampled("Ts", "C"),
                sampled("diag_csat", "")));
        if (gasColumns) {
            columns.addAll(List.of(sampled("co2", "mg/m^3"), sampled("h2o", "g/m^3"), sampled("agc", "%")));
        }
        Toa5 table = new Toa5(folder, "sonic", columns);
        SonicSpells spells = new SonicSpells(
                sonic.withHeading(azimuth + 180), (time, z) -> behindMast(weather.at(time, z)), height, seed);
        return SampleIterator.recorder(
                spells::during,
                SonicRecord::size,
                (record, i) -> i / record.rate(),
                (record, i, millis) -> write(table, record, i, millis),
                table.file());
    }

    private static Toa5.Toa5Column sampled(String name, String unit) {
        return new Toa5.Toa5Column(name, unit, "Smp");
    }

    private Air behindMast(Air air) {
        Wind wind = air.wind();
        if (!waked || Math.abs(Math.IEEEremainder(wind.direction() - azimuth - 180, 360)) > DISTURBED_HALF_WIDTH) {
            return air;
        }
        Wind slowed = new Wind(Math.max(0.05, 0.7 * wind.speed()), wind.direction());
        double stirred = Math.min(10, 8 * air.epsilon());
        return new Air(
                stirred,
                air.integralScale(),
                slowed,
                slowed,
                air.anisotropy(),
                air.fluxes(),
                air.shear(),
                air.evolution(),
                air.sigmaLogEpsilon());
    }

    private void write(Toa5 table, SonicRecord record, int i, long millis) throws IOException {
        long number = Math.round(millis / 1000.0 * record.rate());
        double celsius = record.temperature()[i];
        table.row(millis, number)
                .value(record.u()[i], 5)
                .value(record.v()[i], 5)
                .value(record.w()[i], 5)
                .value(celsius, 5)
                // A healthy CSAT3's diagnostic word is only a six-bit counter.
                .value(Math.floorMod(number, 64), 1);
        if (gasColumns) {
            table.value(720 - 2.5 * celsius, 4).value(6 + 0.2 * celsius, 6).value(56.25, 2);
        }
        table.endRow();
    }
}
