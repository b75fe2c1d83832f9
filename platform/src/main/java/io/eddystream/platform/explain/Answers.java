package io.eddystream.platform.explain;

import io.eddystream.schemas.EvidenceAxis;
import io.eddystream.schemas.EvidenceNote;
import io.eddystream.schemas.EvidencePlot;
import io.eddystream.schemas.ExplainAnswer;
import io.eddystream.schemas.Packed;
import io.eddystream.schemas.Records;
import io.eddystream.turbulence.evidence.Axis;
import io.eddystream.turbulence.evidence.Evidence;
import io.eddystream.turbulence.evidence.Note;
import io.eddystream.turbulence.evidence.Plot;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;

/** Makes and reads the records of the topic {@code explain.answers}. */
public final class Answers {
    public static final String ACCEPTED = "accepted";
    public static final String BUSY = "busy";
    public static final String DONE = "done";
    public static final String EXPIRED = "expired";
    public static final String ABSENT = "absent";
    public static final String FAILED = "failed";

    /** Kafka's clients send at most 1 MiB by default. */
    static final int MOST_BYTES = 950_000;

    private static final int FEWEST_POINTS = 64;
    private static final int MOST_POINTS = 1 << 16;

    private Answers() {}

    /** An answer without evidence. */
    public static ExplainAnswer of(String status, String cause, Duration horizon) {
        return new ExplainAnswer(status, cause, horizon.toHours(), List.of(), List.of(), List.of());
    }

    /** An answer that fits into one Kafka record. Its longest curves are thinned as far as that needs, and a note says so. */
    public static ExplainAnswer done(List<SpecificRecord> results, Evidence evidence, Duration horizon) {
        ExplainAnswer answer = of(DONE, "", horizon);
        answer.setResults(
                results.stream().map(Records::encode).map(ByteBuffer::wrap).toList());
        int longest = evidence.plots().stream()
                .flatMap(plot -> plot.curves().stream())
                .mapToInt(curve -> curve.x().length)
                .max()
                .orElse(0);
        for (int most = MOST_POINTS; most >= FEWEST_POINTS; most /= 2) {
            int limit = most;
            List<Note> notes = new ArrayList<>(evidence.notes());
            if (longest > limit) {
                notes.add(Note.remark(
                        "Curves of more than " + limit + " points are thinned here, keeping their extremes. The"
                                + " command 'eddystream explain' writes every point."));
            }
            answer.setPlots(
                    evidence.plots().stream().map(plot -> record(plot, limit)).toList());
            answer.setNotes(notes.stream()
                    .map(note -> new EvidenceNote(note.subject(), note.text()))
                    .toList());
            if (Records.encode(answer).length <= MOST_BYTES) {
                return answer;
            }
        }
        return of(FAILED, "the evidence is too large for a Kafka record", horizon);
    }

    public static List<SpecificRecord> results(ExplainAnswer answer) {
        return answer.getResults().stream()
                .map(Packed::bytes)
                .map(Records::decode)
                .toList();
    }

    public static Evidence evidence(ExplainAnswer answer) {
        return new Evidence(
                answer.getPlots().stream().map(Answers::plot).toList(),
                answer.getNotes().stream()
                        .map(note -> new Note(note.getSubject(), note.getText()))
                        .toList());
    }

    private static EvidencePlot record(Plot plot, int mostPoints) {
        Plot.SecondAxis second = plot.second();
        return new EvidencePlot(
                plot.name(),
                plot.title(),
                plot.caption(),
                record(plot.x()),
                record(plot.y()),
                plot.curves().stream()
                        .map(curve -> PackedCurves.pack(Thinning.of(curve, mostPoints)))
                        .toList(),
                second == null ? null : record(second.axis()),
                second == null ? 1 : second.factor());
    }

    private static Plot plot(EvidencePlot record) {
        Plot plot = new Plot(
                record.getName(),
                record.getTitle(),
                record.getCaption(),
                axis(record.getHorizontal()),
                axis(record.getVertical()),
                record.getCurves().stream().map(PackedCurves::unpack).toList());
        return record.getSecond() == null
                ? plot
                : plot.withSecondAxis(axis(record.getSecond()), record.getSecondFactor());
    }

    private static EvidenceAxis record(Axis axis) {
        return new EvidenceAxis(axis.quantity(), axis.unit(), axis.logarithmic());
    }

    private static Axis axis(EvidenceAxis record) {
        return new Axis(record.getQuantity(), record.getUnit(), record.getLogarithmic());
    }
}
