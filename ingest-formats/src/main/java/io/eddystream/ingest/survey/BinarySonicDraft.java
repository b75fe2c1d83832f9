package io.eddystream.ingest.survey;

import io.eddystream.ingest.columns.Quantity;
import io.eddystream.ingest.eddymeas.SltFormat;
import io.eddystream.ingest.read.Description;
import io.eddystream.ingest.read.FileReport;
import io.eddystream.platform.network.TableKeys;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** Drafts the keys of sonics in the formats that have no header of text: ISFS's and EddyMeas's. */
final class BinarySonicDraft {
    private BinarySonicDraft() {}

    /** The name of the u of each sonic in an ISFS file. */
    static List<String> isfsSonics(Description description) {
        return description.columns().stream()
                .filter(column -> column.role().equals(Quantity.U.label()))
                .map(Description.Column::name)
                .toList();
    }

    static void addIsfs(Description description, String u, InstrumentDraft entry) {
        entry.known("columns", "{u: " + InstrumentDraft.quoted(u) + "}");
        if (!u.matches("u_\\d[\\d_]*m.*")) {
            entry.unknown("height", "10", "metres above ground");
        }
        if (!TableKeys.GEOGRAPHIC.equals(description.facts().get(TableKeys.AXES.name()))) {
            entry.unknown("azimuth", "0", "true bearing of the head; no direction without it");
        }
    }

    static void addSlt(FileReport example, InstrumentDraft entry) {
        double perSecond = example.records() / SltFormat.USUAL_LENGTH;
        // A file of an hour at 10 Hz has as many records as one of a half hour at 20 Hz, so this is only a guess.
        OptionalDouble rate = DoubleStream.of(10, 20, 125 / 6.0, 25, 50)
                .filter(usual -> Math.abs(perSecond / usual - 1) < 0.01)
                .findFirst();
        if (rate.isPresent()) {
            entry.guessed(
                    "rate",
                    InstrumentDraft.number(rate.getAsDouble()),
                    example.records() + " records, if a file lasts 30 min; a wrong rate makes ε wrong");
        } else {
            entry.unknown("rate", "20", "needed; samples a second");
        }
        entry.unknown("axes", "axis", "spar or axis, as the sonic is set; spar until then");
        entry.unknown("height", "10", "metres above ground");
        entry.unknown("azimuth", "0", "true bearing of the north mark; no direction without it");
        entry.unknown("clock", "'+01:00'", "the logger's offset from UTC; UTC until then");
    }
}
