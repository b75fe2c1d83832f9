package io.eddystream.ingest.survey;

import io.eddystream.ingest.read.FileReport;
import io.eddystream.ingest.read.Problem;
import io.eddystream.platform.network.Model;
import java.util.List;

/** Drafts the keys of a lidar that its files do not state. */
final class LidarDraft {
    /** A key that a reader can name in a note, when it has to assume the value. */
    private record Assumable(String key, String example, String meaning) {}

    private static final List<Assumable> ASSUMABLE = List.of(
            new Assumable("gate-length", "50", "metres along the beam that a gate averages"),
            new Assumable("gate-spacing", "3", "metres between gates, if they overlap"),
            new Assumable("dwell", "1", "seconds that a ray accumulates"),
            new Assumable("velocity-sign", "away", "away or toward: which way a positive velocity points"));

    private LidarDraft() {}

    static void add(FileSet files, Model model, InstrumentDraft entry) {
        FileReport example = files.example();
        List<String> notes = example.problems().stream()
                .filter(problem -> problem.severity() == Problem.Severity.NOTE
                        && problem.place().isEmpty())
                .map(Problem::cause)
                .toList();
        String named = String.join(" ", notes);
        notes.forEach(note -> entry.remark(InstrumentDraft.CHECK + ": " + note));
        entry.unknown("height", "1.5", "metres from the ground to the lens; 0 until then");
        entry.unknown("azimuth", "0", "true bearing of the lidar's azimuth 0, if that is not north");
        if (model.pulseVariesByUnit()) {
            entry.unknown("pulse-rate", "15000", "Hz; it varies by unit, and sets the dwell and the noise");
        }
        if (model.pulseVariesByUnit() || named.contains("'pulse-width'")) {
            entry.unknown("pulse-width", "170", "ns at half maximum; it varies by unit");
        }
        ASSUMABLE.stream()
                .filter(assumable -> named.contains("'" + assumable.key() + "'"))
                .forEach(assumable -> entry.unknown(assumable.key(), assumable.example(), assumable.meaning()));
        if (example.format().equals("halo-hpl") || named.contains("'clock'")) {
            entry.unknown("clock", "'+01:00'", "the lidar's offset from UTC, if the time that is assumed is wrong");
        }
        if (files.onlyVertical()) {
            entry.unknown(
                    "wind-from",
                    "ID",
                    "the files that were read hold only a vertical beam, and ε takes a wind: name a sonic, weather"
                            + " station or lidar of this site");
        }
    }
}
