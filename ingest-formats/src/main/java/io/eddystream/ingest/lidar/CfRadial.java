package io.eddystream.ingest.lidar;

import static io.eddystream.ingest.lidar.RayArrays.byRay;
import static io.eddystream.ingest.lidar.RayArrays.required;

import io.eddystream.ingest.netcdf.CfTime;
import io.eddystream.ingest.netcdf.Group;
import io.eddystream.ingest.netcdf.Slabs;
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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * CfRadial files: version 2, with a group for each sweep, as a scanning WINDCUBE writes it; and version 1, with all rays
 * in the root, as NCAR's RadxConvert does. Velocities are positive away.
 */
final class CfRadial {
    private static final String AWAY = "radial_velocity_of_scatterers_away_from_instrument";
    private static final String STATUS = "radial_wind_speed_status";

    private final Group root;
    private final Reading reading;
    private final Instrument instrument;
    private final RayCutter cutter;
    /**
     * Whether a WINDCUBE wrote the file. It logs time and angles at the end of a ray, whereas CfRadial specifies the
     * middle.
     */
    private final boolean windcube;

    private CfRadial(Group root, Reading reading, Instrument instrument, RayCutter cutter, boolean windcube) {
        this.root = root;
        this.reading = reading;
        this.instrument = instrument;
        this.cutter = cutter;
        this.windcube = windcube;
    }

    /** The groups that hold rays, in the order of their numbers; none if this is no such file. */
    static List<Group> sweeps(Group root) throws IOException {
        List<Group> candidates = new ArrayList<>(root.groups());
        candidates.sort(Comparator.comparingInt(group -> group.name().length()));
        candidates.add(root);
        List<Group> sweeps = new ArrayList<>();
        for (Group group : candidates) {
            if (group.variable("azimuth").isPresent() && velocity(group).isPresent()) {
                sweeps.add(group);
            }
        }
        return sweeps;
    }

    static void read(Group root, List<Group> sweeps, Reading reading) throws IOException {
        String name = root.attributes().text("instrument_name");
        String origin = (root.attributes().text("title") + name).toLowerCase(Locale.ROOT);
        boolean windcube = origin.contains("windcube") || origin.contains("wls");
        Model model = Model.ofCfRadialName(name).orElse(Model.WINDCUBE_200S);
        Instrument instrument = windcube ? ModelCheck.ofModel(reading, model) : reading.instrumentOr(model);
        reading.description().fact("convention", root.groups().isEmpty() ? "CfRadial 1" : "CfRadial 2");
        reading.description().fact(Description.IDENTITY, name);
        RayCutter.TimeReference stamp = windcube ? RayCutter.TimeReference.END : RayCutter.TimeReference.MIDDLE;
        try (RayCutter cutter = new RayCutter(reading, instrument, ZoneOffset.UTC, stamp, "ray")) {
            CfRadial file = new CfRadial(root, reading, instrument, cutter, windcube);
            for (Group sweep : sweeps) {
                try {
                    file.readSweep(sweep);
                } catch (IOException e) {
                    if (sweeps.size() == 1) {
                        throw e;
                    }
                    reading.problems().damage("group " + Problem.quote(sweep.name()), String.valueOf(e.getMessage()));
                }
            }
        }
    }

    private static Optional<Variable> velocity(Group group) throws IOException {
        Optional<Variable> usual = group.anyOf("radial_wind_speed", "VEL");
        for (String name : usual.isPresent() ? List.<String>of() : group.variableNames()) {
            if (required(group, name).attributes().text("standard_name").equals(AWAY)) {
                return group.variable(name);
            }
        }
        return usual;
    }

    private void readSweep(Group sweep) throws IOException {
        Variable velocity = velocity(sweep).orElseThrow();
        String[] byTime = {
            velocity.name(), "cnr", "CNR", "snr", "SNR", STATUS, "azimuth", "elevation", "antenna_transition"
        };
        long[] times = WholeRows.times(sweep, CfTime.read(sweep, root), reading.problems(), byTime);
        PlatformCheck.ofVariables(sweep, reading.problems());
        if (times.length == 0) {
            reading.problems().note(Problem.WHOLE_FILE, "a sweep has no rays");
            return;
        }
        Variable signal = sweep.anyOf("cnr", "CNR", "snr", "SNR")
                .orElseThrow(() -> new RefusedException("the file has no 'cnr' or 'snr' to screen its velocities by"));
        String units = signal.attributes().text("units");
        if (!units.equalsIgnoreCase("dB") && !windcube) {
            throw new RefusedException("'" + signal.name() + "' is in " + Problem.quote(units) + ", not in dB");
        }
        double[] azimuths = byRay(sweep, "azimuth", times.length);
        double[] elevations = byRay(sweep, "elevation", times.length);
        double dwell = sweep.number("ray_accumulation_time") / 1000;
        dwell = dwell > 0 ? dwell : ContinuousSweep.evenInterval(times);
        if (windcube) {
            ContinuousSweep.centre(azimuths, times, dwell);
            ContinuousSweep.centre(elevations, times, dwell);
        }
        RayArrays rays = new RayArrays(
                times,
                azimuths,
                elevations,
                velocity,
                signal,
                true,
                sweep.variable(STATUS).orElse(null));
        Variable range = required(sweep, "range");
        boolean rangeByRay = range.shape().length == 2;
        int gates = rangeByRay ? range.rowLength() : range.rows();
        GateLayout.checkGateCount(gates);
        GateLayout first = GateLayout.of(RayArrays.metres(range, rangeByRay ? range.read(0, 1) : range.read()));
        GateLayout layout =
                describe(first, sweep, dwell, instrument.at(times[0] / 1000).settings());
        double[] moving = sweep.variable("antenna_transition").isPresent()
                ? byRay(sweep, "antenna_transition", times.length)
                : new double[times.length];
        Slabs ranges = new Slabs(range);
        Slabs heights = sweep.variable("measurement_height")
                .filter(height -> Arrays.equals(height.shape(), range.shape()))
                .map(Slabs::new)
                .orElse(null);
        rays.forEach(gates, reading.problems(), (index, ray) -> {
            if (moving[index] == 1) {
                Arrays.fill(ray.velocity, Float.NaN);
            }
            if (rangeByRay) {
                float[] stated = RayArrays.metres(range, ranges.row(index));
                cutter.add(
                        layout.at(heights == null ? stated : matching(stated, heights.row(index), ray.elevation)), ray);
            } else {
                cutter.add(layout, ray);
            }
        });
    }

    /**
     * A ray's ranges, or those that its heights give if the two disagree. Some WINDCUBE firmware writes the vertical
     * beam's ranges last, wherever that beam comes in the cycle.
     */
    private static float[] matching(float[] ranges, double[] heights, double elevation) {
        double sine = Math.sin(Math.toRadians(Math.rint(10 * elevation) / 10));
        int last = ranges.length - 1;
        if (!(sine > 0 && Math.abs(heights[last] / (sine * ranges[last]) - 1) > 0.01)) {
            return ranges;
        }
        float[] fromHeights = new float[ranges.length];
        for (int gate = 0; gate <= last; gate++) {
            fromHeights[gate] = Math.round(heights[gate] / sine);
        }
        return fromHeights;
    }

    private GateLayout describe(GateLayout gates, Group sweep, double dwell, Settings settings) throws IOException {
        double length = sweep.number("range_gate_length");
        if (!(length > 0)
                && gates.gates() > 1
                && settings.given(LidarKeys.GATE_LENGTH).isEmpty()) {
            length = Math.rint(10.0 * (gates.ranges()[1] - gates.ranges()[0])) / 10;
            reading.problems()
                    .note(
                            Problem.WHOLE_FILE,
                            "the file gives no gate length, so the " + length + " m between gates is taken for it; set"
                                    + " 'gate-length' if the lidar's resolution was another");
        }
        GateLayout layout = gates.withStated(LidarKeys.GATE_LENGTH, length, 1, 1000)
                .withStated(LidarKeys.DWELL, dwell, 0.001, 600)
                .withStated(LidarKeys.PULSES, sweep.number("n_samples"), 1, 1e7)
                .withStated(LidarKeys.PULSE_RATE, Math.rint(1 / sweep.number("prt")), 100, 1e6)
                .withStated(LidarKeys.PULSE_WIDTH, Math.rint(sweep.number("pulse_width") * 1e9), 10, 5000)
                .withStated(LidarKeys.NYQUIST, sweep.number("nyquist_velocity"), 1, 200);
        boolean assumed = settings.given(LidarKeys.PULSE_WIDTH).isEmpty()
                && layout.stated(LidarKeys.PULSE_WIDTH).isEmpty();
        if (assumed && Math.abs(length - settings.get(LidarKeys.GATE_LENGTH)) > 10) {
            reading.problems()
                    .note(
                            Problem.WHOLE_FILE,
                            "the model's pulse width is assumed, though gates of " + length + " m may come with"
                                    + " another; set 'pulse-width'");
        }
        return sweep.variable(STATUS).isPresent() ? layout.withStatus() : layout;
    }
}
