package io.eddystream.ingest.lidar;

import io.eddystream.ingest.read.Format;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.source.Lines;
import io.eddystream.ingest.source.Source;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Model;
import io.eddystream.platform.network.Settings;
import java.io.IOException;
import java.time.ZoneOffset;

/** The text files of a Halo Photonics StreamLine, for any scan. Velocities are positive away from the lidar. */
final class HplFormat implements Format {
    @Override
    public String name() {
        return "halo-hpl";
    }

    @Override
    public boolean recognises(Source source) throws IOException {
        Lines lines = source.headLines();
        for (int count = 0; count < HplHeader.MAX_LINES && lines.nextFilled(); count++) {
            String key = HplHeader.keyOf(lines.text());
            if (key.equals(HplHeader.GATES) || key.equals(HplHeader.GATE_LENGTH)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void read(Source source, Reading reading) throws IOException {
        Instrument instrument = ModelCheck.ofMaker(reading, Model.HALO_STREAMLINE);
        Lines lines = source.lines();
        long rays = 0;
        try (RayCutter cutter =
                new RayCutter(reading, instrument, ZoneOffset.UTC, RayCutter.TimeReference.MIDDLE, "line")) {
            // Files that were joined end to end have a header for each.
            boolean headerFollows = true;
            while (headerFollows) {
                HplHeader header = HplHeader.read(lines);
                header.describe(reading.description());
                long start = header.start();
                Settings settings = instrument.at(start / 1000).settings();
                GateLayout layout = header.gates().layout(settings, reading);
                HplRays body = new HplRays(lines, layout, start, cutter, reading.problems());
                headerFollows = body.read();
                rays += body.count();
            }
        }
        if (rays == 0) {
            reading.problems().note(Problem.WHOLE_FILE, "no whole ray follows the header");
        }
    }
}
