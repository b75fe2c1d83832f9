package io.eddystream.aggregate.explain;

import io.eddystream.aggregate.rows.Rows;
import io.eddystream.platform.network.Network;
import io.eddystream.turbulence.evidence.Evidence;
import io.eddystream.turbulence.evidence.Note;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A row with its evidence, as the command and the API show it.
 *
 * @param notices what the reader must know first
 */
public record Explanation(ChosenRow row, Evidence evidence, List<String> notices) {
    /** @param notices those besides the one on simulated data */
    public static Explanation of(
            Network network, RowChoice choice, ChosenRow row, Evidence evidence, List<String> notices) {
        List<Note> notes = new ArrayList<>(evidence.notes());
        choice.remark(row).map(Note::remark).ifPresent(notes::add);
        notes.add(Note.remark("Computed by eddystream " + row.first().origin().version()
                + (row.first().constants().isEmpty()
                        ? "."
                        : ", with " + row.first().constants() + ".")));
        return new Explanation(
                row,
                new Evidence(evidence.plots(), notes),
                Stream.concat(
                                network.simulated() ? Stream.of("These data are simulated.") : Stream.empty(),
                                notices.stream())
                        .toList());
    }

    public byte[] html() {
        return ExplainPage.html(row.cells(), evidence, notices).getBytes(StandardCharsets.UTF_8);
    }

    public Rows curves() {
        return CurvesCsv.of(evidence);
    }
}
