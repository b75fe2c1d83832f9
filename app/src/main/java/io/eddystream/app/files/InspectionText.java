package io.eddystream.app.files;

import io.eddystream.app.Text;
import io.eddystream.ingest.read.Description;
import io.eddystream.ingest.read.FileReport;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.survey.Inspection;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** An inspection, for a person to read. */
final class InspectionText {
    private static final int GATES_SHOWN = 20;

    private InspectionText() {}

    static String of(Inspection inspection) {
        FileReport report = inspection.report();
        Description description = report.description();
        List<List<String>> facts = new ArrayList<>();
        facts.add(List.of("format", report.format().isEmpty() ? "unknown" : report.format()));
        facts.add(List.of("status", report.status().label()));
        facts.add(List.of("records", String.valueOf(report.records())));
        if (description.hasTimes()) {
            facts.add(List.of("from", time(description.first())));
            facts.add(List.of("to", time(description.last()) + " (a clock that names no zone is taken as UTC)"));
        }
        double rate = description.rate();
        if (rate > 0) {
            facts.add(List.of("rate", rate >= 0.5 ? number(rate, 4) + " Hz" : "every " + number(1 / rate, 5) + " s"));
        }
        description.model().ifPresent(model -> facts.add(List.of("model", model.label())));
        description.facts().forEach((name, value) -> facts.add(List.of(name, value)));
        for (Problem problem : report.problems()) {
            facts.add(List.of(problem.severity().name().toLowerCase(Locale.ROOT), problem.toString()));
        }
        return Text.printable(report.file()) + aligned(facts) + columns(description) + gates(inspection.gates());
    }

    private static String columns(Description description) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("#", "column", "unit", "values", "mean", "read as")));
        for (Description.Column column : description.columns()) {
            rows.add(List.of(
                    String.valueOf(rows.size()),
                    column.name(),
                    column.unit(),
                    String.valueOf(column.count()),
                    number(column.mean(), 6),
                    column.role()));
        }
        return rows.size() == 1 ? "" : "\n" + aligned(rows);
    }

    private static String gates(List<Inspection.Gate> gates) {
        if (gates.isEmpty()) {
            return "";
        }
        List<List<String>> rows = new ArrayList<>(List.of(List.of("gate", "height (m)", "velocity (m/s)", "SNR (dB)")));
        int shown = Math.min(gates.size(), GATES_SHOWN);
        for (int row = 0; row < shown; row++) {
            int index = row * (gates.size() - 1) / Math.max(1, shown - 1);
            Inspection.Gate gate = gates.get(index);
            rows.add(List.of(
                    String.valueOf(index + 1),
                    number(gate.height(), 5),
                    number(gate.velocity(), 3),
                    number(gate.snr(), 3)));
        }
        return "\n\n  Means of the steepest beam, at " + shown + " of " + Text.count(gates.size(), "gate") + ":"
                + aligned(rows);
    }

    /** Each row on a new line. */
    private static String aligned(List<List<String>> rows) {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            for (int i = 0; i < widths.length - 1; i++) {
                widths[i] = Math.min(60, Math.max(widths[i], row.get(i).length()));
            }
        }
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < widths.length; i++) {
                line.append("  ").append(Text.printable(row.get(i)));
                line.append(" ".repeat(Math.max(0, widths[i] - row.get(i).length())));
            }
            text.append('\n').append(line.toString().stripTrailing());
        }
        return text.toString();
    }

    static String time(long micros) {
        return Instant.EPOCH.plus(micros, ChronoUnit.MICROS).toString();
    }

    private static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return "-";
        }
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        return Math.abs(rounded.scale()) < 12 ? rounded.toPlainString() : rounded.toString();
    }
}
