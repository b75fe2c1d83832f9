package io.eddystream.ingest.batch;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.ingest.read.FileReport;
import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.platform.network.Span;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each archive has 200 hourly files, and the reader must give the blocks that reading all of them gives. */
class SpanReaderTest {
    private static final Instant START = Instant.parse("2024-06-25T00:00:00Z");
    private static final int HOURS = 200;
    private static final int WANTED = 150;
    private static final String BY_TIME = "'fast_'yyyyMMdd_HHmm'.csv'";

    @TempDir
    Path folder;

    /** Twenty seconds of a sonic at 1 Hz, at the start of each of these hours. */
    private static String table(int... hours) {
        StringBuilder table = new StringBuilder("time,u,v,w\n");
        for (int hour : hours) {
            table.append(rows(START.plusSeconds(3600L * hour), 20));
        }
        return table.toString();
    }

    private static String rows(Instant first, int count) {
        return IntStream.range(0, count)
                .mapToObj(second -> first.plusSeconds(second) + "," + (2 + second % 7) + ",1,0.5\n")
                .collect(Collectors.joining());
    }

    private static String name(String pattern, int hour) {
        return DateTimeFormatter.ofPattern(pattern, Locale.ROOT)
                .format(START.plusSeconds(3600L * hour).atOffset(ZoneOffset.UTC));
    }

    private void writeHours(String pattern) throws IOException {
        for (int hour = 0; hour < HOURS; hour++) {
            Path file = folder.resolve(name(pattern, hour));
            Files.createDirectories(file.getParent());
            Files.writeString(file, table(hour));
        }
    }

    private SpanReader.Found read(SpanReader.Search search) {
        Network network =
                NetworkFile.parse("sites: [{id: s, instruments: [{id: a, model: csat3, files: '**'}]}]", folder);
        long start = START.toEpochMilli() + WANTED * Span.HOUR;
        return SpanReader.read(
                network, network.instruments().get(0), new Span(start, start + 10 * Span.MINUTE), List.of(), search);
    }

    private SpanReader.Found assertFinds(String... files) {
        SpanReader.Found found = read(SpanReader.Search.BY_NAMES);
        assertThat(found.blocks())
                .containsExactlyInAnyOrderElementsOf(
                        read(SpanReader.Search.ALL_FILES).blocks());
        assertThat(found.reports()).extracting(FileReport::file).containsExactlyInAnyOrder(files);
        return found;
    }

    @ParameterizedTest
    @ValueSource(strings = {BY_TIME, "yyyy/MM/dd/HH'.csv'", "'ts_'DDD'_'H'.csv'", "'fast_'dd-MM-yy_HH'.csv'"})
    void namesInOrderSpareMostFiles(String pattern) throws IOException {
        writeHours(pattern);

        SpanReader.Found found = assertFinds(name(pattern, WANTED));

        assertThat(found.opened()).isLessThan(HOURS / 4);
        assertThat(found.read()).isLessThan(5);
        assertThat(found.before()).contains(START.plusSeconds(3600 * (WANTED - 1)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"HH'_'D'.csv'", "EEE/MMMdd'_'HH'.csv'"})
    void namesInAnotherOrderAreNoHarm(String pattern) throws IOException {
        writeHours(pattern);

        assertThat(assertFinds(name(pattern, WANTED)).read()).isLessThan(HOURS / 4);
    }

    @Test
    void aFileUnderAMisleadingNameIsFoundBecauseItIsMissingInItsPlace() throws IOException {
        writeHours(BY_TIME);
        Files.move(folder.resolve(name(BY_TIME, WANTED)), folder.resolve("fast_20240626_0430.csv"));

        assertFinds("fast_20240626_0430.csv");
    }

    @Test
    void aLongFileAmongShortOnesAndACopyInAnotherFolderAreFound() throws IOException {
        writeHours(BY_TIME);
        Files.writeString(
                folder.resolve(name(BY_TIME, 30)),
                table(IntStream.rangeClosed(30, WANTED).toArray()));
        Files.writeString(Files.createDirectory(folder.resolve("card")).resolve("copy.csv"), table(WANTED));

        assertFinds(name(BY_TIME, 30), name(BY_TIME, WANTED), "card/copy.csv");
    }

    @ParameterizedTest
    @ValueSource(ints = {-20_000, 20_000})
    void aFileThatStartsWithAWildClockIsFoundByItsName(int wrongHour) throws IOException {
        writeHours(BY_TIME);
        Files.writeString(folder.resolve(name(BY_TIME, WANTED)), table(wrongHour, WANTED));

        assertFinds(name(BY_TIME, WANTED));
    }

    @Test
    void theFileBeforeAnOutageCanGoOnAfterIt() throws IOException {
        writeHours(BY_TIME);
        for (int hour = 100; hour <= WANTED; hour++) {
            Files.delete(folder.resolve(name(BY_TIME, hour)));
        }
        Files.writeString(folder.resolve(name(BY_TIME, 99)), table(99, WANTED));

        assertFinds(name(BY_TIME, 99));
    }

    @Test
    void aRefusedFileAtThatTimeIsReported() throws IOException {
        writeHours(BY_TIME);
        Files.writeString(folder.resolve(name(BY_TIME, WANTED)), "");

        assertThat(read(SpanReader.Search.BY_NAMES).reports())
                .singleElement()
                .satisfies(report ->
                        assertThat(report.file() + ": " + report.problem()).contains(name(BY_TIME, WANTED), "empty"));
    }

    @Test
    void anArchivesEntriesCanStandInAnyOrder() throws IOException {
        writeHours("'other_'yyyyMMdd_HH'.csv'");
        for (int file = 0; file < 120; file++) {
            try (ZipOutputStream zip =
                    new ZipOutputStream(Files.newOutputStream(folder.resolve("days_" + file + ".zip")))) {
                for (int day = 3; day >= 0; day--) {
                    int hour = WANTED + 24 * (4 * (file - 60) + day - 2);
                    zip.putNextEntry(new ZipEntry(name(BY_TIME, hour)));
                    zip.write(table(hour).getBytes(StandardCharsets.UTF_8));
                }
            }
        }

        assertFinds("days_60.zip!" + name(BY_TIME, WANTED), name("'other_'yyyyMMdd_HH'.csv'", WANTED));
    }

    @Test
    void aLargeFileIsLeftOnceItHasCoveredTheSpan() throws IOException {
        String padding = "," + "0".repeat(2000) + "\n";
        String rows = rows(START.plusSeconds(3600 * (WANTED - 1)), 9000).replace("\n", padding);
        Files.writeString(folder.resolve("long.csv"), "time,u,v,w,other\n" + rows);

        assertThat(assertFinds("long.csv").reports().get(0).records()).isBetween(4200L, 4500L);
    }
}
