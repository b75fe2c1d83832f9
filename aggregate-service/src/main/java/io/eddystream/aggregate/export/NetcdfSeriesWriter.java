package io.eddystream.aggregate.export;

import io.eddystream.aggregate.export.NetcdfHeader.Attributes;
import io.eddystream.aggregate.export.NetcdfHeader.Dimension;
import io.eddystream.aggregate.export.NetcdfHeader.ValueType;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Heights;
import io.eddystream.aggregate.store.Origin;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Profile;
import io.eddystream.aggregate.store.SeriesId;
import io.eddystream.aggregate.store.SiteInfo;
import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.SiteKeys;
import io.eddystream.schemas.Version;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Writes one series as a netCDF file that follows the CF conventions 1.8. It holds one record in memory. */
final class NetcdfSeriesWriter {

    private static final int TIMES_BYTES = 3 * Double.BYTES;

    private final Network network;
    private final Optional<SiteInfo> siteInfo;
    private final SeriesId series;
    private final NetcdfContents contents;
    private final int[] heights;
    private final List<NetcdfVariable> variables;
    private final OutputStream out;
    private final byte[] buffer;

    /** The contents must have only known heights, or only the unknown height. */
    NetcdfSeriesWriter(Archive archive, SeriesId series, NetcdfContents contents, OutputStream out) {
        this.network = archive.network();
        this.siteInfo = archive.site(series.site());
        this.series = series;
        this.contents = contents;
        this.heights = contents.heights();
        this.variables = NetcdfVariable.of(series.table(), contents::texts);
        this.out = out;
        this.buffer = new byte[TIMES_BYTES + Integer.BYTES * (2 + variables.size() * heights.length)];
    }

    /** Writes the header and the variables that do not depend on time. */
    void start(NetcdfProvenance provenance) throws IOException {
        NetcdfHeader header = new NetcdfHeader();
        ByteBuffer fixed = ByteBuffer.allocate(Double.BYTES * (heights.length + 4));
        Dimension time = header.dimension("time", 0);
        Dimension[] shape = series.table().hasHeights()
                ? new Dimension[] {time, header.dimension("height", heights.length)}
                : new Dimension[] {time};
        describeFile(header.global());
        describeTime(header, time);
        if (heights[0] != Heights.UNKNOWN) {
            header.variable("height", ValueType.DOUBLE, shape[1])
                    .text("standard_name", "height")
                    .text("long_name", "Height above ground")
                    .text("units", "m")
                    .text("positive", "up")
                    .text("axis", "Z");
            Arrays.stream(heights).forEach(centimetres -> fixed.putDouble(centimetres / 100.0));
        }
        String position = describePosition(header, fixed);
        describeAltitude(header, fixed);
        for (NetcdfVariable variable : variables) {
            Attributes attributes = header.variable(variable.column().name(), variable.type(), shape);
            variable.describe(attributes);
            attributes.text("coordinates", position);
        }
        describeConstants(header.variable("constants", ValueType.INT, time));
        describeOrigins(header.variable("origin", ValueType.INT, time));
        provenance.describe(header.variable("provenance", ValueType.INT));
        fixed.putInt(0);
        out.write(header.encode(contents.records()));
        out.write(fixed.array(), 0, fixed.position());
    }

    private void describeFile(Attributes global) {
        String model = network.site(series.site())
                .flatMap(site -> site.instrument(series.instrument()))
                .map(instrument -> instrument.latest().model().label())
                .orElse("");
        List<String> constants = contents.constants();
        global.text("Conventions", "CF-1.8")
                .text("title", series.table().netcdf().orElseThrow().title() + ", " + series.path())
                .text("source", network.simulated() ? "simulation" : "ground-based observation")
                .text("history", "Written by eddystream " + Version.current())
                .text("eddystream_version", Version.current())
                .text("comment", network.simulated() ? "SIMULATED DATA" : "")
                .text("network", network.name())
                .text("site", series.site())
                .text("instrument", series.instrument())
                .text("instrument_model", model)
                .text("method", series.method())
                .text("method_constants", constants.size() == 1 ? constants.get(0) : "see the variable constants");
    }

    private static void describeTime(NetcdfHeader header, Dimension time) {
        header.variable("time", ValueType.DOUBLE, time)
                .text("standard_name", "time")
                .text("long_name", "Middle of the window (UTC)")
                .text("units", "seconds since 1970-01-01 00:00:00")
                .text("calendar", "proleptic_gregorian")
                .text("axis", "T")
                .text("bounds", "time_bounds");
        header.variable("time_bounds", ValueType.DOUBLE, time, header.dimension("nv", 2));
    }

    /**
     * Adds latitude and longitude if the site has a position. Returns the names of those variables, or an empty text.
     */
    private String describePosition(NetcdfHeader header, ByteBuffer fixed) {
        Optional<Double> latitude = siteInfo.map(SiteInfo::latitude);
        Optional<Double> longitude = siteInfo.map(SiteInfo::longitude);
        if (latitude.isEmpty() || longitude.isEmpty()) {
            return "";
        }
        header.variable("latitude", ValueType.DOUBLE)
                .text("standard_name", "latitude")
                .text("units", "degrees_north");
        header.variable("longitude", ValueType.DOUBLE)
                .text("standard_name", "longitude")
                .text("units", "degrees_east");
        fixed.putDouble(latitude.get()).putDouble(longitude.get());
        return "latitude longitude";
    }

    private void describeAltitude(NetcdfHeader header, ByteBuffer fixed) {
        network.site(series.site())
                .flatMap(site -> site.settings().find(SiteKeys.ALTITUDE))
                .ifPresent(altitude -> {
                    header.variable("altitude", ValueType.DOUBLE)
                            .text("standard_name", "surface_altitude")
                            .text("long_name", "Altitude of the ground above mean sea level")
                            .text("units", "m");
                    fixed.putDouble(altitude);
                });
    }

    private void describeConstants(Attributes attributes) {
        attributes.text("long_name", "The method's constants: value N stands for the attribute set_N");
        List<String> constants = contents.constants();
        for (int set = 0; set < constants.size(); set++) {
            attributes.text("set_" + set, constants.get(set));
        }
    }

    private void describeOrigins(Attributes attributes) {
        attributes.text(
                "long_name", "What made the result: value N stands for the attributes version_N and settings_N");
        List<Origin> origins = contents.origins();
        for (int code = 0; code < origins.size(); code++) {
            Origin origin = origins.get(code);
            attributes
                    .text("version_" + code, origin.version())
                    .text("settings_" + code, origin.settings().isEmpty() ? "not recorded" : origin.settings());
        }
    }

    /** Writes one record. Call it with the results that the contents were made from, in the same order. */
    void append(Profile result) throws IOException {
        Period window = result.window();
        ByteBuffer record = ByteBuffer.wrap(buffer);
        record.putDouble((window.start() + window.end()) / 2000.0);
        record.putDouble(window.start() / 1000.0).putDouble(window.end() / 1000.0);
        int[] levels = levels(result);
        for (NetcdfVariable variable : variables) {
            int[] cells = variable.cells(result);
            int fill = variable.fill();
            for (int level : levels) {
                record.putInt(level < 0 ? fill : cells[level]);
            }
        }
        record.putInt(contents.constantsOf(result)).putInt(contents.originOf(result));
        out.write(buffer);
    }

    /**
     * For each height of the file, the index of the result's level, or -1. If two levels have the same height, the
     * first with a value is used.
     */
    private int[] levels(Profile result) {
        int[] levels = new int[heights.length];
        Arrays.fill(levels, -1);
        for (int level = 0; level < result.heights().length; level++) {
            int row = Arrays.binarySearch(heights, result.heights()[level]);
            if (row >= 0 && (levels[row] < 0 || !result.hasValue(levels[row]))) {
                levels[row] = level;
            }
        }
        return levels;
    }
}
