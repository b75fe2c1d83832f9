package io.eddystream.ingest.live;

import static io.eddystream.ingest.live.Stares.file;
import static io.eddystream.ingest.live.Stares.numbers;
import static io.eddystream.ingest.live.Stares.rays;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.eddystream.schemas.DeadLetter;
import io.eddystream.schemas.FileOutcome;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.LidarBlock;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.junit.jupiter.api.Test;

class WatchedFoldersTest extends LiveFixture {
    @Test
    void aGrowingFileSendsOnlyItsOpenMinuteAgainAndNeverHalfALine() throws IOException {
        start(PATIENT);
        write("a.hpl", file(0, 20));
        expectRays(numbers(0, 20));
        String more = rays(20, 22);
        int cut = more.lastIndexOf("21 1.5") + 1;
        append("a.hpl", more.substring(0, cut));
        expectRays(numbers(0, 21));
        append("a.hpl", more.substring(cut));
        expectRays(numbers(0, 22));
        assertThat(minutesSent()).containsExactly(0, 1, 2, 3, 3, 3);
        assertThat(sent(DeadLetter.class)).isEmpty();
    }

    @Test
    void eachFinishedFileSendsItsOutcome() throws IOException {
        start(BRISK);
        write("a.hpl", file(0, 20));
        write("b.hpl", "no lidar wrote this");
        eventually(() -> assertThat(sent(FileOutcome.class))
                .extracting(file -> Keys.of(file) + " " + file.getStatus() + " " + file.getRecords())
                .containsOnly("s/halo/in/a.hpl ok 20", "s/halo/in/b.hpl refused 0"));
    }

    @Test
    void aNewTimeOnAFileThatEndsInHalfALineIsNoDamage() throws IOException {
        start(PATIENT);
        String text = file(0, 22);
        int cut = text.lastIndexOf("21 1.5") + 1;
        write("a.hpl", text.substring(0, cut));
        expectRays(numbers(0, 21));
        Files.setLastModifiedTime(path("a.hpl"), FileTime.from(Instant.now().plusSeconds(2)));
        await().atMost(Duration.ofMinutes(1))
                .during(Duration.ofMillis(300))
                .until(() -> sent(DeadLetter.class).isEmpty());
        append("a.hpl", text.substring(cut));
        expectRays(numbers(0, 22));
        assertThat(sent(DeadLetter.class)).isEmpty();
    }

    @Test
    void aLastLineWithoutItsEndIsTakenOnceTheFileIsQuiet() throws IOException {
        start(BRISK);
        write("a.hpl", file(0, 3).strip());
        expectRays(numbers(0, 3));
    }

    @Test
    void aRestartSendsOnlyWhatIsNew() throws IOException {
        start(BRISK);
        write("a.hpl", file(0, 12));
        write("b.hpl", file(12, 20));
        awaitFinished("a.hpl");
        awaitFinished("b.hpl");
        service.close();
        kafka.clear();
        append("b.hpl", rays(20, 25));
        start(BRISK);
        expectRays(numbers(18, 25));
        assertThat(minutesSent()).containsExactly(3, 4);
    }

    @Test
    void whatKafkaNeverAcknowledgedIsSentAfterARestart() throws IOException {
        kafka = producer(false);
        start(BRISK);
        write("a.hpl", file(0, 20));
        expectRays(numbers(0, 20));
        service.close();
        Files.writeString(ledger("a.hpl"), "block 1718020800000 0 12", APPEND);
        kafka = producer(true);
        start(BRISK);
        expectRays(numbers(0, 20));
    }

    @Test
    void aFileThatKafkaRefusedIsTriedAgain() throws IOException {
        kafka.sendException = new TopicAuthorizationException("not yet");
        start(BRISK);
        write("a.hpl", file(0, 20));
        eventually(() -> assertThat(service.lastFault()).isPresent());
        kafka.sendException = null;
        expectRays(numbers(0, 20));
        assertThat(service.live()).isTrue();
        assertThat(sent(DeadLetter.class)).isEmpty();
    }

    @Test
    void rotationKeepsTheOldDataAndBothHalvesOfTheirSharedMinute() throws IOException {
        start(PATIENT);
        write("a.hpl", file(0, 15));
        expectRays(numbers(0, 15));
        append("a.hpl", rays(15, 16));
        Files.move(path("a.hpl"), path("archived"));
        write("a.hpl", file(16, 27));
        expectRays(numbers(0, 27));
        write("a.hpl", file(27, 45)); // Copied away and truncated.
        expectRays(numbers(0, 45));
        assertThat(sent(LidarBlock.class)).noneMatch(block -> block.getGroups().isEmpty());
    }

    @Test
    void aReplacedFileWithdrawsWhatItNoLongerHas() throws IOException {
        start(BRISK);
        write("a.hpl", file(0, 40));
        expectRays(numbers(0, 40));
        write("a.hpl.part", file(6, 12) + rays(18, 27));
        Files.move(path("a.hpl.part"), path("a.hpl"), ATOMIC_MOVE);
        expectRays(
                Stream.concat(numbers(6, 12).stream(), numbers(18, 27).stream()).toList());
    }

    @Test
    void anEditInTheMiddleOfAFollowedFileIsNoticed() throws IOException {
        start(PATIENT);
        write("a.hpl", file(0, 40));
        expectRays(numbers(0, 40));
        write("a.hpl", file(0, 40).replace("\n0 10 ", "\n0 11 "));
        // Some file systems keep only whole seconds.
        Files.setLastModifiedTime(path("a.hpl"), FileTime.from(Instant.now().plusSeconds(2)));
        expectRays(numbers(0, 40).stream().filter(ray -> ray != 10).toList());
    }

    @Test
    void anExportOfTheLastMinutesOrOfOtherHoursWithdrawsNothing() throws IOException {
        start(BRISK);
        write("a.hpl", file(60, 120));
        awaitFinished("a.hpl");
        write("a.hpl", file(78, 138));
        awaitFinished("a.hpl");
        write("a.hpl", file(0, 60));
        awaitFinished("a.hpl");
        expectRays(numbers(0, 138));
    }

    @Test
    void packedFilesAreReadWhole() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(file(0, 20).getBytes(UTF_8));
        }
        start(BRISK);
        Files.write(path("a.hpl.gz"), packed.toByteArray());
        expectRays(numbers(0, 20));
    }

    @Test
    void damageIsADeadLetterOnceAndStopsNothing() throws IOException {
        start(BRISK);
        write("a.hpl", file(0, 2) + "garbage\n" + rays(2, 4));
        write("b.hpl", "not a lidar's file\n");
        awaitFinished("a.hpl");
        awaitFinished("b.hpl");
        append("a.hpl", rays(4, 6));
        awaitFinished("a.hpl");
        expectRays(numbers(0, 6));
        assertThat(sent(DeadLetter.class))
                .hasSize(2)
                .anyMatch(letter -> letter.getOrigin().equals("in/a.hpl")
                        && letter.getReason().startsWith("line 13:"));
    }

    @Test
    void touchingResendSendsEverythingAgain() throws IOException {
        start(PATIENT);
        write("a.hpl", file(0, 20));
        expectRays(numbers(0, 20));
        kafka.clear();
        Files.createFile(folder.resolve("state/ingest/resend"));
        expectRays(numbers(0, 20));
    }

    @Test
    void theGaugeGivesTheAgeOfTheLastRayAlsoAfterARestart() throws IOException {
        SimpleMeterRegistry registry = new SimpleMeterRegistry();
        Metrics.addRegistry(registry);
        try {
            start(BRISK);
            write("a.hpl", file(0, 361));
            awaitFinished("a.hpl");
            service.close();
            start(BRISK);
            double age = Duration.between(Instant.parse("2024-06-10T13:00:00Z"), Instant.now())
                    .toSeconds();
            eventually(() -> assertThat(registry.get("eddystream.ingest.data.age")
                            .tag("site", "s")
                            .gauge()
                            .value())
                    .isCloseTo(age, within(600.0)));
        } finally {
            Metrics.removeRegistry(registry);
        }
    }
}
