package io.eddystream.ingest.batch;

import io.eddystream.ingest.read.FileReport;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Problem.Severity;
import io.eddystream.platform.conflicts.SpotChecks;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.SonicBlock;
import io.eddystream.schemas.SpotCheck;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;

/** Finds the files of one instrument that fail the {@link SpotChecks} against a file that was read before them. */
final class ConflictDetector {
    private static final int MINUTES_KEPT = 7 * 1440;

    /** The most blocks of a minute that later ones are compared with. */
    private static final int BLOCKS_KEPT = 64;

    private record Block(String source, List<SpotCheck> checks) {}

    private final Map<String, Problem> bySource = new HashMap<>();
    private final Map<Instant, List<Block>> recent = new LinkedHashMap<>() {
        @Override
        protected boolean removeEldestEntry(Map.Entry<Instant, List<Block>> eldest) {
            return size() > MINUTES_KEPT;
        }
    };

    void look(BlockId id, SpecificRecord block) {
        List<SpotCheck> checks = block instanceof SonicBlock sonic
                ? SpotChecks.of(sonic)
                : block instanceof LidarBlock lidar ? SpotChecks.of(lidar) : List.of();
        if (checks.isEmpty()) {
            return;
        }
        List<Block> earlier = recent.computeIfAbsent(id.getMinute(), minute -> new ArrayList<>(1));
        Optional<Block> other = earlier.stream()
                .filter(known -> !known.source().equals(id.getSource()) && SpotChecks.disagree(checks, known.checks()))
                .findFirst();
        if (other.isPresent()) {
            String cause = SpotChecks.problem(id.getMinute(), other.get().source());
            bySource.putIfAbsent(id.getSource(), new Problem(Severity.DAMAGE, Problem.WHOLE_FILE, cause));
        } else if (earlier.size() < BLOCKS_KEPT) {
            earlier.add(new Block(id.getSource(), checks));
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
}
