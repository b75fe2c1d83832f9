package io.eddystream.ingest.batch;

import io.eddystream.ingest.read.FileReport;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Problem.Severity;
import io.eddystream.schemas.Packed;
import io.eddystream.schemas.SonicBlock;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Detects two files of one sonic with different data for the same minute. That happens after a clock was set back, or
 * if a pattern also matches another sonic's files. A second copy of the same data is accepted.
 */
final class ConflictDetector {
    private static final int MINUTES_KEPT = 7 * 1440;
    private static final int WHOLE_MINUTE = 58_000_000;
    /** The largest difference between two copies, in m/s. Copies can differ in their rounding. */
    private static final double TOLERANCE = 0.01;

    private record Minute(String source, double u, double v) {}

    private final Map<String, Problem> bySource = new HashMap<>();
    private final Map<Instant, Minute> recent = new LinkedHashMap<>() {
        @Override
        protected boolean removeEldestEntry(Map.Entry<Instant, Minute> eldest) {
            return size() > MINUTES_KEPT;
        }
    };

    void look(SonicBlock block) {
        IntBuffer times = Packed.view(block.getTimes()).asIntBuffer();
        if (times.limit() == 0 || times.get(times.limit() - 1) - times.get(0) < WHOLE_MINUTE) {
            return;
        }
        Minute minute = new Minute(
                block.getId().getSource(),
                mean(Packed.view(block.getU()).asFloatBuffer()),
                mean(Packed.view(block.getV()).asFloatBuffer()));
        Minute other = recent.putIfAbsent(block.getId().getMinute(), minute);
        if (other != null && Math.hypot(other.u() - minute.u(), other.v() - minute.v()) > TOLERANCE) {
            String cause = "from " + block.getId().getMinute() + " it has other samples for the same time than "
                    + other.source() + ", so results there mix the two; check the clock, 'rate' and 'files'";
            bySource.putIfAbsent(minute.source(), new Problem(Severity.DAMAGE, Problem.WHOLE_FILE, cause));
        }
    }

    FileReport addedTo(FileReport report) {
        Problem clash = bySource.get(report.file());
        if (clash == null) {
            return report;
        }
        List<Problem> problems =
                Stream.concat(Stream.of(clash), report.problems().stream()).toList();
        return new FileReport(
                report.file(),
                report.site(),
                report.instrument(),
                report.format(),
                report.records(),
                problems,
                report.description());
    }

    private static double mean(FloatBuffer values) {
        double sum = 0;
        int count = 0;
        for (int i = 0; i < values.limit(); i++) {
            float value = values.get(i);
            if (!Float.isNaN(value)) {
                sum += value;
                count++;
            }
        }
        return sum / count;
    }
}
