package io.eddystream.ingest.lidar;

import io.eddystream.ingest.read.Format;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.source.Source;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Model;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The text tables that have a row for each ray and gate. The names of their columns tell them apart. */
final class GateRowsFormat implements Format {
    private static final List<String> TIME = List.of("timestamp", "raytime");
    private static final List<String> AZIMUTH = List.of("azimuth", "azimuthdeg", "az");
    private static final List<String> ELEVATION = List.of("elevation", "elevationdeg", "el");
    private static final List<String> RADIAL_SPEED = List.of("rwsms", "rws", "radialwindspeedms");
    private static final List<String> CNR = List.of("cnrdb", "cnr");
    private static final List<String> STATUS =
            List.of("status", "rwsstatus", "radialwindspeedstatus", "confidenceindexstatus");

    static final List<Format> ALL = List.of(
            new GateRowsFormat("windcube-csv", Model.WINDCUBE_200S, List.of("rangem", "range"), RADIAL_SPEED, CNR),
            new GateRowsFormat("molas3d-csv", Model.MOLAS3D, List.of("distancem"), RADIAL_SPEED, CNR),
            new GateRowsFormat(
                    "galion-scn", Model.GALION, List.of("rangegate"), List.of("doppler"), List.of("intensity")));

    /**
     * The positions of a table's columns. Those of status, pitch and roll are -1 if it has none.
     *
     * @param count the columns of a whole row
     */
    record Columns(
            byte separator,
            int count,
            int time,
            int azimuth,
            int elevation,
            int range,
            int velocity,
            int signal,
            int status,
            int pitch,
            int roll) {}

    private final String name;
    private final Model model;
    private final List<String> range;
    private final List<String> velocity;
    private final List<String> signal;

    private GateRowsFormat(String name, Model model, List<String> range, List<String> velocity, List<String> signal) {
        this.name = name;
        this.model = model;
        this.range = range;
        this.velocity = velocity;
        this.signal = signal;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean recognises(Source source) throws IOException {
        return ColumnNames.inHead(source, names -> columns(names).isPresent());
    }

    @Override
    public void read(Source source, Reading reading) throws IOException {
        Instrument instrument = ModelCheck.ofModel(reading, model);
        if (model == Model.MOLAS3D) {
            reading.problems()
                    .note(
                            Problem.WHOLE_FILE,
                            "a Molas3D's CNR is on a scale of its own, so lidar-variance, which takes the noise from it,"
                                    + " subtracts too little; prefer probe-fit");
        }
        try (RayTable table = new RayTable(
                        reading,
                        instrument,
                        RayCutter.TimeReference.MIDDLE,
                        isGalion() ? AssumedProbe::numberedGates : AssumedProbe::lengthFromSpacing);
                GateRows rows = new GateRows(this, instrument, table, reading.problems())) {
            rows.read(source.lines());
        }
    }

    /** Whether the table numbers its gates and gives SNR + 1. The others give metres and decibels. */
    boolean isGalion() {
        return model == Model.GALION;
    }

    /** Empty unless these are the names of this format's columns. */
    Optional<Columns> columns(ColumnNames names) {
        if (Stream.of(TIME, AZIMUTH, ELEVATION, range, velocity, signal).anyMatch(column -> names.find(column) < 0)) {
            return Optional.empty();
        }
        return Optional.of(new Columns(
                names.separator(),
                names.names().size(),
                names.find(TIME),
                names.find(AZIMUTH),
                names.find(ELEVATION),
                names.find(range),
                names.find(velocity),
                names.find(signal),
                model == Model.WINDCUBE_200S ? names.find(STATUS) : -1,
                names.find(List.of("pitch", "pitchdeg")),
                names.find(List.of("roll", "rolldeg"))));
    }
}
