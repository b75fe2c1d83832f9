package io.eddystream.ingest.live;

import static io.eddystream.ingest.live.Stares.TOKEN;
import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.platform.kafka.Requests;
import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.FileOutcome;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Request;
import io.eddystream.schemas.Topic;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A service that is restarted with edits, and a view of what stands on its topics. */
abstract class CorrectionFixture extends LiveFixture {
    static final String FILES = "files: 'in/*.hpl*'";
    static final long NOON = Instant.parse("2024-06-10T12:00:00Z").toEpochMilli();

    /** @param keys the lidar's keys besides its id and model */
    Network network(String keys) {
        return NetworkFile.parse(
                "sites: [{id: s, upload-token: %s, instruments: [{id: halo, model: halo-streamline, %s}]}]"
                        .formatted(TOKEN, keys),
                folder);
    }

    void restart(IngestTimings timings, String keys) throws IOException {
        if (service != null) {
            service.close();
        }
        start(timings, network(keys));
    }

    /** Writes a file and waits until it is finished. */
    void deliver(String name, String text) throws IOException {
        write(name, text);
        awaitFinished(name);
    }

    void upload(String name, String text) throws Uploads.UploadRefusedException {
        service.uploads()
                .receive(
                        new Uploads.Request("s", "halo", name, "Bearer " + TOKEN, -1),
                        new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** From and to a minute after noon. */
    static Span minutes(int from, int to) {
        return new Span(NOON + from * Span.MINUTE, NOON + to * Span.MINUTE);
    }

    void request(String action, String file, Span span) {
        Request request = Requests.of(action, "s", "halo", span, "a test");
        request.setFile(file);
        view.publish(request);
    }

    /** Waits until the service has applied every request, and the files' ledgers have every order for them. */
    void awaitCorrected(String... names) {
        LedgerFolder ledgers = new LedgerFolder(folder.resolve("state/ingest"), "s", "halo");
        eventually(() -> {
            assertThat(service.ready()).isTrue();
            OrderFile stored = new OrderFile(ledgers);
            assertThat(stored.position()).isEqualTo(view.requests.size());
            for (String name : names) {
                LedgerHeader header = LedgerHeader.read(ledger(name));
                assertThat(header.finished).isNotNull();
                assertThat(stored.orders().outdate(header.minutes(), header.generation))
                        .isFalse();
            }
        });
    }

    /** The minutes after noon of the blocks that stand with samples, as {@code SOURCE MINUTE}. */
    List<String> standing() {
        Map<String, LidarBlock> latest = new TreeMap<>();
        sent(LidarBlock.class).forEach(block -> latest.put(Keys.ofScreening(block.getId()), block));
        return latest.values().stream()
                .filter(block -> !block.getGroups().isEmpty())
                .map(block -> block.getId().getSource() + " "
                        + (block.getId().getMinute().toEpochMilli() - NOON) / Span.MINUTE)
                .toList();
    }

    void expectStanding(String... blocks) {
        eventually(() -> assertThat(standing()).containsExactlyInAnyOrder(blocks));
    }

    /** The outcomes that stand on {@code raw.files}, by source. */
    Map<String, FileOutcome> outcomes() {
        Map<String, FileOutcome> latest = new TreeMap<>();
        kafka.history().stream()
                .filter(record -> record.topic().endsWith(Topic.RAW_FILES.label()))
                .forEach(record -> latest.compute(
                        record.key().substring("s/halo/".length()),
                        (source, before) ->
                                record.value() == null ? null : (FileOutcome) Records.decode(record.value())));
        return latest;
    }

    /** A zip file of these names and texts, in turn. */
    static byte[] zip(String... namesAndTexts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (int i = 0; i < namesAndTexts.length; i += 2) {
                out.putNextEntry(new ZipEntry(namesAndTexts[i]));
                out.write(namesAndTexts[i + 1].getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}
