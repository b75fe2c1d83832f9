package io.eddystream.ingest.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.eddystream.ingest.read.FileReport;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.platform.network.ConfigurationException;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.schemas.FileOutcome;
import io.eddystream.schemas.SonicBlock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchTest {
    private static final String RAIN = "time,rain\n2024-06-20 12:00,0\n2024-06-20 12:01,0\n";

    @TempDir
    Path folder;

    private void write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), text);
    }

    /** Rows of a sonic's table at 10 Hz, where row 0 is at 23:59. */
    private static String sonicTable(int from, int to) {
        Instant start = Instant.parse("2024-06-20T23:59:00Z");
        return IntStream.range(from, to)
                .mapToObj(row -> start.plusMillis(100L * row) + "," + (2000 + row) / 1000.0 + ",-1.25,0.5,20.5\n")
                .collect(Collectors.joining("", "time,Ux,Uy,Uz,Ts\n", ""));
    }

    private Batch batch(String instruments) {
        return new Batch(
                NetworkFile.parse("sites: [{id: s, instruments: [" + instruments + "]}]", folder),
                List.of(folder.resolve("out")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    *             | a.dat b [1].dat
                    *.dat         | a.dat b [1].dat
                    b [1].dat     | b [1].dat
                    **/*.dat      | a.dat b [1].dat x/c.dat x/y/d.dat
                    **.txt        | x/e.txt
                    x             | x/c.dat x/e.txt x/y/d.dat
                    x\\*.{dat,z}  | x/c.dat
                    ../up/*.dat   | ../up/f.dat
                    HERE/x/*/?.*  | x/y/d.dat
                    .hidden.dat   | .hidden.dat
                    nowhere/*     | ''
                    """)
    void expandsPatterns(String pattern, String expected) throws IOException {
        for (String name : "a.dat,b [1].dat,.hidden.dat,network.yaml,x/c.dat,x/e.txt,x/y/d.dat,x/.git/g.dat,../up/f.dat"
                .split(",")) {
            write("net/" + name, "");
        }
        Path net = folder.resolve("net");
        Files.createSymbolicLink(net.resolve("x/y/loop"), net.resolve("x/y"));

        assertThat(String.join(
                        " ",
                        FilePatterns.expand(net, pattern.replace("HERE", net.toString())).stream()
                                .map(file -> FilePatterns.nameOf(net, file))
                                .toList()))
                .isEqualTo(expected);
    }

    @Test
    void aPatternThatMatchesNothingIsAnError() {
        assertThatThrownBy(() -> batch("{id: a, model: csat3, files: '*.dat'}"))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("s/a: the pattern '*.dat' matches no file");
        assertThatThrownBy(() -> batch("{id: a, model: csat3, files: '[a.dat'}"))
                .isInstanceOf(ConfigurationException.class);
        assertThatThrownBy(() -> batch("{id: a, model: csat3}")).hasMessageContaining("nothing to read");
    }

    @Test
    void anOutcomeHasTheChecksumAndMinutesOfItsFile() throws Exception {
        write("a.dat", sonicTable(300, 700));
        write("b.dat", "abc");

        List<FileOutcome> files = batch("{id: a, model: csat3, files: '*.dat'}")
                .read((id, block) -> {}, bytes -> {})
                .outcomes();

        assertThat(files)
                .extracting(FileOutcome::getSize, FileOutcome::getStart, FileOutcome::getEnd)
                .containsExactly(
                        tuple(
                                Files.size(folder.resolve("a.dat")),
                                Instant.parse("2024-06-20T23:59:00Z"),
                                Instant.parse("2024-06-21T00:01:00Z")),
                        tuple(3L, null, null));
        // The first example of FIPS 180.
        assertThat(files.get(1).getSha256())
                .isEqualTo("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
    }

    @Test
    void aFileThatChangesWhileItIsReadHasNoChecksum() throws Exception {
        write("a.dat", sonicTable(0, 100));

        Batch.Outcome outcome = batch("{id: a, model: csat3, files: a.dat}")
                .read((id, block) -> folder.resolve("a.dat").toFile().setLastModified(1000), bytes -> {});

        assertThat(outcome.outcomes())
                .extracting(FileOutcome::getRecords, FileOutcome::getSha256)
                .containsExactly(tuple(100L, null));
    }

    @Test
    void readsRainFirstThenFilesByTimeAndReportsEach() throws Exception {
        write("fast_10.dat", sonicTable(600, 700) + "noise\n");
        write("fast_9.dat", sonicTable(0, 600));
        write("junk.dat", "noise");
        write("out/old.dat", "noise");
        write("rain.csv", RAIN);
        Batch batch = batch(
                "{id: a, model: csat3, files: ['**/*.dat', 'fast_9.dat']}, {id: m, model: met-station, files: rain.csv}");
        List<String> order = new ArrayList<>();
        AtomicLong bytes = new AtomicLong();

        Batch.Outcome outcome = batch.read((id, block) -> order.add(id.getSource()), bytes::addAndGet);

        assertThat(order).containsExactly("rain.csv", "rain.csv", "fast_9.dat", "fast_10.dat");
        assertThat(bytes).hasValue(batch.bytes());
        assertThat(outcome.files())
                .extracting(
                        FileReport::file,
                        FileReport::instrument,
                        FileReport::records,
                        file -> file.status().label())
                .containsExactly(
                        tuple("fast_10.dat", "a", 100L, "damaged"),
                        tuple("fast_9.dat", "a", 600L, "ok"),
                        tuple("junk.dat", "a", 0L, "refused"),
                        tuple("rain.csv", "m", 2L, "ok"));
        assertThat(outcome.lostInput()).isTrue();
        assertThat(outcome.notices()).isEmpty();
    }

    @Test
    void reportsTheLaterOfTwoFilesThatDisagreeAndNoCopy() throws Exception {
        write("a.dat", sonicTable(0, 900));
        write("b.dat", sonicTable(0, 600).replace(",-1.25,", ",-1.5,"));
        write("c.dat", sonicTable(0, 600));
        write("d.dat", sonicTable(900, 1200));
        List<FileReport> files = batch("{id: a, model: csat3, files: '*.dat'}")
                .read((id, block) -> {}, bytes -> {})
                .files();
        assertThat(files).extracting(file -> file.status().label()).containsExactly("ok", "damaged", "ok", "ok");
        assertThat(files.get(1).problem())
                .isEqualTo("from 2024-06-20T23:59:00Z it has other samples for the same time than a.dat, so results"
                        + " there mix the two; check the clock, 'rate' and 'files'");
    }

    @Test
    void saysOnceThatPrecipitationIsNotScreened() throws Exception {
        write("a.dat", sonicTable(0, 9));
        write("b.dat", sonicTable(0, 9));

        assertThat(batch("{id: a, model: csat3, files: '*.dat'}")
                        .read((id, block) -> {}, bytes -> {})
                        .notices())
                .containsExactly("no rain gauge, so precipitation is not screened for the sonics of site s");
    }

    @Test
    void filesMayRepeatButNotContradictEachOther() throws Exception {
        write("a.dat", sonicTable(0, 700));
        write("b.dat", sonicTable(0, 700));
        write("c.dat", sonicTable(0, 700).replace("-1.25", "-2.25"));

        List<FileReport> files = batch("{id: a, model: csat3, files: '*.dat'}")
                .read((id, block) -> {}, bytes -> {})
                .files();

        assertThat(files).extracting(FileReport::lostInput).containsExactly(false, false, true);
        assertThat(files.get(2).problem()).contains("2024-06-20T23:59:00Z", "a.dat");
    }

    @Test
    void aFailingSinkEndsTheRunAndIsNotBlamedOnTheFile() throws IOException {
        write("a.dat", sonicTable(0, 9));
        Batch batch = batch("{id: a, model: csat3, files: a.dat}");

        assertThatThrownBy(() -> batch.read(
                        (id, block) -> {
                            throw new KafkaException("down");
                        },
                        bytes -> {}))
                .isInstanceOf(KafkaException.class);
    }

    @Test
    void publishingFailsLoudlyWithoutAnAcknowledgement() throws Exception {
        write("a.dat", sonicTable(0, 9));
        List<SonicBlock> blocks = new ArrayList<>();
        batch("{id: i, model: csat3, files: a.dat}").read((id, read) -> blocks.add((SonicBlock) read), bytes -> {});
        SonicBlock block = blocks.get(0);
        MockProducer<String, byte[]> producer =
                new MockProducer<>(false, null, new StringSerializer(), new ByteArraySerializer());
        try (BlockPublisher publisher = new BlockPublisher(KafkaSettings.of("127.0.0.1:1", folder), producer)) {
            publisher.accept(block.getId(), block);
            producer.errorNext(new TimeoutException("expired"));

            assertThat(producer.history().get(0))
                    .extracting(sent -> sent.topic(), sent -> sent.key())
                    .containsExactly("eddystream.raw.sonic", "s/i");
            assertThatThrownBy(publisher::flush).hasMessageContainingAll("did not acknowledge a.dat", "expired");
        }
    }
}
