package io.eddystream.ingest.lidar;

import static io.eddystream.ingest.lidar.RayArrays.byRay;
import static io.eddystream.ingest.lidar.RayArrays.required;

import io.eddystream.ingest.netcdf.Attributes;
import io.eddystream.ingest.netcdf.CfTime;
import io.eddystream.ingest.netcdf.Group;
import io.eddystream.ingest.netcdf.Variable;
import io.eddystream.ingest.netcdf.WholeRows;
import io.eddystream.ingest.read.Description;
import io.eddystream.ingest.read.Micros;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.LidarKeys;
import io.eddystream.platform.network.Model;
import io.eddystream.platform.network.Settings;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Locale;

/**
 * Reads a Halo StreamLine's rays as converted by ARM or the Finnish Meteorological Institute. In both, velocity is
 * positive away from the lidar.
 */
final class HaloNetcdf {
    private HaloNetcdf() {}

    static boolean isArm(Group root) throws IOException {
        return root.variable("radial_velocity").isPresent()
                && root.variable("intensity").isPresent();
    }

    static boolean isFmi(Group root) throws IOException {
        return root.anyOf("v_raw", "v").isPresent() && root.variable("signal").isPresent();
    }

    static void readArm(Group root, Reading reading) throws IOException {
        Instrument instrument = ModelCheck.ofMaker(reading, Model.HALO_STREAMLINE);
        Attributes global = root.attributes();
        reading.description().fact("convention", "ARM");
        reading.description().fact(Description.IDENTITY, global.text("serial_number"));
        reading.description().fact("scan type", global.text("scan_type"));
        RayArrays rays = arrays(root, CfTime.read(root, root), "radial_velocity", "intensity", reading);
        float[] ranges = ranges(root, 1);
        double points = global.number("samples_per_gate");
        double length = global.number("range_gate_length");
        HaloGates gates = new HaloGates(
                ranges.length,
                length > 0 ? length : gateLength(ranges, points),
                points,
                global.number("shots_per_profile"),
                global.number("radial_velocity_resolution"),
                global.text("scan_type").toLowerCase(Locale.ROOT).contains("overlap"));
        cut(rays, layout(gates, ranges, settings(instrument, rays), reading), instrument, reading);
    }

    static void readFmi(Group root, Reading reading) throws IOException {
        Instrument instrument = ModelCheck.ofMaker(reading, Model.HALO_STREAMLINE);
        double system = root.attributes().number("systemID");
        reading.description().fact("convention", "FMI");
        reading.description().fact(Description.IDENTITY, system > 0 ? String.valueOf((long) system) : "");
        boolean dated = required(root, "time").attributes().text("units").contains("since");
        long[] times = dated ? CfTime.read(root, root) : hoursOfTheDay(root);
        RayArrays rays = arrays(root, times, root.variable("v_raw").isPresent() ? "v_raw" : "v", "signal", reading);
        float[] ranges = ranges(root, heightPerRange(root, rays));
        double points = root.number("num_samples_gate");
        double resolution = rays.velocity().attributes().number("resolution");
        HaloGates gates = new HaloGates(
                ranges.length, gateLength(ranges, points), points, root.number("num_pulses_m1"), resolution, false);
        GateLayout layout = layout(gates, ranges, settings(instrument, rays), reading)
                .withStated(LidarKeys.PULSE_RATE, root.number("prf"), 100, 1e6)
                .withStated(LidarKeys.PULSE_WIDTH, Math.rint(root.number("pulse_length") * 1e9), 10, 5000);
        cut(rays, layout, instrument, reading);
    }

    static RayArrays arrays(Group root, long[] allTimes, String velocity, String intensity, Reading reading)
            throws IOException {
        long[] times = WholeRows.times(root, allTimes, reading.problems(), velocity, intensity, "azimuth", "elevation");
        PlatformCheck.ofVariables(root, reading.problems());
        return new RayArrays(
                times,
                byRay(root, "azimuth", times.length),
                byRay(root, "elevation", times.length),
                required(root, velocity),
                required(root, intensity),
                false,
                null);
    }

    static void cut(RayArrays rays, GateLayout layout, Instrument instrument, Reading reading) throws IOException {
        OverlapCheck overlap = new OverlapCheck(reading.problems());
        try (RayCutter cutter =
                new RayCutter(reading, instrument, ZoneOffset.UTC, RayCutter.TimeReference.MIDDLE, "ray")) {
            rays.forEach(layout.gates(), reading.problems(), (index, ray) -> {
                overlap.look(layout, ray);
                cutter.add(layout, ray);
            });
        }
    }

    /** The file's own ranges, unless its converter spread overlapping gates out as if they lay end to end. */
    static GateLayout layout(HaloGates gates, float[] ranges, Settings settings, Reading reading)
            throws RefusedException {
        GateLayout stated = gates.describe(GateLayout.of(ranges));
        boolean given = settings.given(LidarKeys.GATE_SPACING).isPresent();
        if (ranges.length < 2 || (!given && ranges[1] - ranges[0] < 0.9 * gates.length())) {
            return stated;
        }
        GateLayout derived = gates.layout(settings, reading);
        return given || derived.ranges()[1] - derived.ranges()[0] < 0.9 * gates.length() ? derived : stated;
    }

    private static float[] ranges(Group root, double divisor) throws IOException {
        Variable range = required(root, "range");
        GateLayout.checkGateCount((long) range.rows() * range.rowLength());
        return RayArrays.metres(
                range, Arrays.stream(range.read()).map(r -> r / divisor).toArray());
    }

    /**
     * The gate length. No gate is under 9 m long, so a smaller spacing is one digitiser step between overlapping gates.
     */
    private static double gateLength(float[] ranges, double points) {
        double spacing = ranges.length < 2 ? 2.0 * ranges[0] : Math.rint(10.0 * (ranges[1] - ranges[0])) / 10;
        return spacing < 6 && points >= 1 ? spacing * points : spacing;
    }

    /** Height divided by range. It is needed because FMI's variable {@code range} holds heights. */
    private static double heightPerRange(Group root, RayArrays rays) throws IOException {
        String meaning = required(root, "range").attributes().text("long_name");
        if (!meaning.toLowerCase(Locale.ROOT).contains("height") || rays.times().length == 0) {
            return 1;
        }
        double elevation = rays.elevations()[0];
        double sine = StrictMath.sin(Math.toRadians(elevation));
        if (!(sine > 0.01) || Arrays.stream(rays.elevations()).anyMatch(other -> Math.abs(other - elevation) > 0.5)) {
            throw new RefusedException(
                    "'range' holds heights, which give no ranges at this elevation; supply the .hpl");
        }
        return sine > 0.9999 ? 1 : sine;
    }

    private static long[] hoursOfTheDay(Group root) throws IOException {
        Attributes global = root.attributes();
        long midnight;
        try {
            midnight = Micros.DAY
                    * LocalDate.of((short) global.number("year"), (int) global.number("month"), (int)
                                    global.number("day"))
                            .toEpochDay();
        } catch (DateTimeException e) {
            throw new RefusedException("the attributes 'year', 'month' and 'day' give no date");
        }
        double[] hours = required(root, "time").read();
        long[] times = new long[hours.length];
        DecimalHours clock = new DecimalHours(midnight + Micros.DAY / 2);
        for (int i = 0; i < times.length; i++) {
            // The converter leaves zeros where it had no time.
            boolean timed = DecimalHours.isHour(hours[i]) && hours[i] > 0;
            boolean trueMidnight = i == 0 && hours[i] == 0 && hours.length > 1 && hours[1] > 0 && hours[1] < 0.1;
            times[i] = timed || trueMidnight ? clock.next(hours[i]) : CfTime.MISSING;
        }
        return times;
    }

    static Settings settings(Instrument instrument, RayArrays rays) {
        long first = Arrays.stream(rays.times())
                .filter(time -> time != CfTime.MISSING)
                .findFirst()
                .orElse(0);
        return instrument.at(first / 1000).settings();
    }
}
