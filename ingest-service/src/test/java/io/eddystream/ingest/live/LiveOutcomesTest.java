package io.eddystream.ingest.live;

import static io.eddystream.ingest.live.Stares.file;
import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.ingest.batch.Batch;
import io.eddystream.schemas.FileOutcome;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class LiveOutcomesTest extends CorrectionFixture {
    @Test
    void watchedFilesAndUploadsHaveTheOutcomesOfABatch() throws Exception {
        restart(BRISK, FILES);
        deliver("a.hpl", file(3, 15));
        deliver("b.hpl", "no lidar wrote this\n".repeat(20_000));
        Files.write(path("c.hpl.zip"), zip("x", file(18, 24), "y", file(30, 42)));
        awaitFinished("c.hpl.zip");
        List<FileOutcome> batch = new Batch(network(FILES), List.of())
                .read((id, block) -> {}, bytes -> {})
                .outcomes();
        assertThat(batch).hasSize(4).allMatch(outcome -> outcome.getSha256() != null);
        assertThat(outcomes().values()).containsExactlyElementsOf(batch);
        upload("a.hpl", file(3, 15));
        assertThat(outcomes().get("upload://a.hpl"))
                .isEqualTo(FileOutcome.newBuilder(batch.get(0))
                        .setSource("upload://a.hpl")
                        .build());
    }

    @Test
    void aGrowingFileHasAnOutcomeWithoutAChecksum() throws IOException {
        restart(PATIENT, FILES);
        write("a.hpl", file(0, 9));
        eventually(() -> assertThat(outcomes()).containsOnlyKeys("in/a.hpl"));
        FileOutcome outcome = outcomes().get("in/a.hpl");
        assertThat(outcome.getFormat()).isNotEmpty();
        assertThat(outcome.getStatus()).isEqualTo("ok");
        assertThat(outcome.getStart()).isEqualTo(Instant.ofEpochMilli(NOON));
        assertThat(outcome.getSha256()).isNull();
    }
}
