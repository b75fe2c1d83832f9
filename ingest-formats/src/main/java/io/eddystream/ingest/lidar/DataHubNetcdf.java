package io.eddystream.ingest.lidar;

import static io.eddystream.ingest.lidar.RayArrays.required;

import io.eddystream.ingest.netcdf.Attributes;
import io.eddystream.ingest.netcdf.CfTime;
import io.eddystream.ingest.netcdf.Group;
import io.eddystream.ingest.netcdf.Variable;
import io.eddystream.ingest.netcdf.WholeRows;
import io.eddystream.ingest.read.Description;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.LidarKeys;
import io.eddystream.platform.network.Model;
import io.eddystream.platform.network.Settings;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The netCDF files of the US Department of Energy's Wind Data Hub: a Halo's or a Galion's rays, whose radial velocity is
 * named {@code wind_speed}, or a profiling WINDCUBE's. The values are those of the lidar's own file, with its sign.
 */
final class DataHubNetcdf {
    private static final String GATE_LENGTH = "Range gate length (m)";
    private static final String OVERLAPPED = "distance_overlapped";
    private static final String PROFILER_VELOCITY = "wind_speed_rad";
    /** The position of a profiler's vertical beam. */
    private static final double VERTICAL = -1;

    private DataHubNetcdf() {}

    static boolean isScanner(Group root) throws IOException {
        return hasAll(root, "wind_speed", "intensity", "azimuth", "elevation")
                && root.anyOf("range_gate", "distance").isPresent();
    }

    static boolean isProfiler(Group root) throws IOException {
        return hasAll(root, PROFILER_VELOCITY, "cnr", "position", "height");
    }

    static void readScanner(Group root, Reading reading) throws IOException {
        Attributes global = root.attributes();
        boolean halo =
                global.number(GATE_LENGTH) > 0 || root.variable("distance").isPresent();
        Instrument instrument = ModelCheck.ofModel(reading, halo ? Model.HALO_STREAMLINE : Model.GALION);
        describe(global, reading.description());
        RayArrays rays = HaloNetcdf.arrays(root, CfTime.read(root, root), "wind_speed", "intensity", reading);
        Settings settings = HaloNetcdf.settings(instrument, rays);
        GateLayout layout = halo
                ? haloGates(root, settings, reading)
                : new AssumedProbe(GateLayout.of(numberedGates(root, settings)), settings)
                        .numberedGates()
                        .dwellFromPace(rays.times(), rays.azimuths(), rays.elevations())
                        .report(reading.problems());
        HaloNetcdf.cut(rays, layout, instrument, reading);
    }

    static void readProfiler(Group root, Reading reading) throws IOException {
        Attributes global = root.attributes();
        Model model = Model.ofCfRadialName(global.text("ID System")).orElse(Model.WINDCUBE_V2);
        Instrument instrument = ModelCheck.ofModel(reading, model);
        describe(global, reading.description());
        long[] times = WholeRows.times(
                root, CfTime.read(root, root), reading.problems(), PROFILER_VELOCITY, "cnr", "position");
        double[] positions = positions(required(root, "position"), times.length);
        double threshold = global.number("CNRThreshold");
        double cone = angle(global, "ScanAngle");
        double[] heights = gateValues(required(root, "height"));
        ProfilerBeams beams = new ProfilerBeams(
                heights,
                cone,
                angle(global, "DirectionOffset"),
                instrument,
                gates -> gates.withStated(LidarKeys.SNR_THRESHOLD, threshold, -60, 20));
        RayArrays rays = new RayArrays(
                times,
                positions,
                new double[times.length],
                required(root, PROFILER_VELOCITY),
                required(root, "cnr"),
                true,
                null);
        if (HaloNetcdf.settings(instrument, rays).given(LidarKeys.VELOCITY_SIGN).isEmpty()) {
            reading.problems()
                    .note(
                            Problem.WHOLE_FILE,
                            "velocities are taken as positive toward the lidar, as in its .rtd files; set"
                                    + " 'velocity-sign' if they are not");
        }
        try (RayCutter cutter =
                new RayCutter(reading, instrument, ZoneOffset.UTC, RayCutter.TimeReference.MIDDLE, "ray")) {
            rays.forEach(heights.length, reading.problems(), (index, ray) -> {
                ray.negate();
                ray.positiveToward = true;
                double position = positions[index];
                cutter.add(position == VERTICAL ? beams.pointUp(ray) : beams.point(ray, position), ray);
            });
        }
        PlatformCheck.ofVariables(root, reading.problems());
    }

    private static GateLayout haloGates(Group root, Settings settings, Reading reading) throws IOException {
        Attributes global = root.attributes();
        boolean overlapping = global.text("Scan type").toLowerCase(Locale.ROOT).contains("overlap");
        Variable distance = required(root, overlapping ? OVERLAPPED : "distance");
        float[] ranges = RayArrays.metres(distance, gateValues(distance));
        double length = global.number(GATE_LENGTH);
        double spacing = GateGrid.spacing(ranges);
        if (overlapping && settings.given(LidarKeys.GATE_SPACING).isEmpty()) {
            reading.problems()
                    .note(
                            Problem.WHOLE_FILE,
                            "the gates overlap and are taken to be " + spacing + " m apart, as '" + OVERLAPPED + "' has"
                                    + " them; some converters write 1.5 m for any Halo, so set 'gate-spacing' if it is 3 m");
        }
        double points = overlapping
                ? Math.rint(length / settings.given(LidarKeys.GATE_SPACING).orElse(spacing))
                : Double.NaN;
        HaloGates gates =
                new HaloGates(ranges.length, length, points, global.number("Pulses or ray"), Double.NaN, overlapping);
        return HaloNetcdf.layout(gates, ranges, settings, reading);
    }

    private static float[] numberedGates(Group root, Settings settings) throws IOException {
        double[] numbers = gateValues(required(root, "range_gate"));
        float[] ranges = new float[numbers.length];
        for (int gate = 0; gate < ranges.length; gate++) {
            if (numbers[gate] != numbers[0] + gate) {
                throw new RefusedException("the file has no distances, and 'range_gate' does not number its gates");
            }
            ranges[gate] = AssumedProbe.rangeOfGate(numbers[gate], settings);
        }
        return ranges;
    }

    private static double[] gateValues(Variable byGate) throws IOException {
        GateLayout.checkGateCount((long) byGate.rows() * byGate.rowLength());
        return byGate.read();
    }

    /** The position of each ray, from a variable by time, or by time and height. */
    private static double[] positions(Variable position, int rays) throws IOException {
        if (!WholeRows.has(position, rays) || position.rowLength() == 0) {
            throw new RefusedException(
                    "'position' has the shape " + Arrays.toString(position.shape()) + " for " + rays + " rays");
        }
        double[] values = position.read(0, rays);
        return IntStream.range(0, rays)
                .mapToDouble(ray -> values[ray * position.rowLength()])
                .toArray();
    }

    /** An angle that was copied from the header of an {@code .rtd} file, under any spelling of its unit. */
    private static double angle(Attributes global, String name) throws IOException {
        for (String unit : new String[] {" (°)", " (deg)", ""}) {
            if (!Double.isNaN(global.number(name + unit))) {
                return global.number(name + unit);
            }
        }
        return Double.NaN;
    }

    private static void describe(Attributes global, Description description) throws IOException {
        double system = global.number("System ID");
        description.fact("convention", "Wind Data Hub");
        description.fact(Description.IDENTITY, global.text("datastream_name"));
        description.fact(Description.IDENTITY, system > 0 ? String.valueOf((long) system) : global.text("ID System"));
        description.fact("scan type", global.text("Scan type"));
    }

    private static boolean hasAll(Group root, String... names) throws IOException {
        for (String name : names) {
            if (root.variable(name).isEmpty()) {
                return false;
            }
        }
        return true;
    }
}
