package io.eddystream.ingest.lidar;

import io.eddystream.ingest.read.Format;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.ingest.source.Lines;
import io.eddystream.ingest.source.Source;
import io.eddystream.platform.network.CommonKeys;
import io.eddystream.platform.network.Instrument;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.Optional;

/** The real-time data of a profiling WINDCUBE, v1, v2 or WLS70: a row for each beam. */
final class RtdFormat implements Format {
    @Override
    public String name() {
        return "windcube-rtd";
    }

    @Override
    public boolean recognises(Source source) throws IOException {
        return WindcubeHeader.begins(source.headLines());
    }

    @Override
    public void read(Source source, Reading reading) throws IOException {
        Lines lines = source.lines();
        WindcubeHeader header = WindcubeHeader.read(lines);
        Instrument instrument = ModelCheck.ofModel(reading, header.model());
        ZoneOffset zone = zone(header, instrument, reading);
        header.describe(reading.description());
        try (RayCutter cutter = new RayCutter(reading, instrument, zone, RayCutter.TimeReference.MIDDLE, "line")) {
            // Files that were joined end to end have a header for each.
            while (new RtdRows(lines, header, instrument, cutter, reading.problems()).read()) {
                header = WindcubeHeader.read(lines);
                if (!zone(header, instrument, reading).equals(zone)) {
                    throw new RefusedException(
                            Problem.line(header.line()), "this header has another time zone; split the file here");
                }
            }
        }
    }

    private static ZoneOffset zone(WindcubeHeader header, Instrument instrument, Reading reading)
            throws RefusedException {
        if (instrument.setups().stream()
                .allMatch(setup -> setup.settings().given(CommonKeys.CLOCK).isPresent())) {
            return ZoneOffset.UTC;
        }
        Optional<ZoneOffset> zone = header.zone();
        if (zone.isEmpty()) {
            throw new RefusedException(
                    "the time zone " + Problem.quote(header.zoneText()) + " is unknown; set 'clock'");
        }
        if (zone.get().getTotalSeconds() != 0) {
            reading.problems()
                    .note(
                            Problem.WHOLE_FILE,
                            "times are taken to be at UTC" + zone.get() + ", the header's zone; set 'clock' if not");
        }
        return zone.get();
    }
}
