package io.eddystream.ingest.lidar;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.eddystream.ingest.formats.Formats;
import io.eddystream.ingest.read.FileReport;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.source.Source;
import io.eddystream.ingest.table.Outcome;
import io.eddystream.platform.network.Instrument;
import io.eddystream.schemas.Blocks;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.Packed;
import io.eddystream.schemas.RayGroup;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** What came of reading a file. Every block has passed {@link Blocks#check}. */
record Read(FileReport report, List<LidarBlock> blocks) {
    /** @param settings of the instrument, as in the network file */
    static Read of(byte[] content, String settings) {
        Instrument instrument = Outcome.instrument(settings);
        List<LidarBlock> blocks = new ArrayList<>();
        try (Source source = Source.of("file", content)) {
            FileReport report = Formats.read(source, new Reading("file", instrument, (id, block) -> {
                Blocks.check((LidarBlock) block);
                blocks.add((LidarBlock) block);
            }));
            return new Read(report, blocks);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Read of(String text, String settings) {
        return of(text.getBytes(ISO_8859_1), settings);
    }

    String problem() {
        return report.problem();
    }

    List<RayGroup> groups() {
        return blocks.stream().flatMap(block -> block.getGroups().stream()).toList();
    }

    RayGroup first() {
        return groups().get(0);
    }

    /** The time of every ray, rising within each block. */
    List<String> times() {
        List<String> all = new ArrayList<>();
        for (LidarBlock block : blocks) {
            List<Instant> times = new ArrayList<>();
            for (RayGroup group : block.getGroups()) {
                for (int micros : Packed.ints(group.getTimes())) {
                    times.add(block.getId().getMinute().plus(micros, ChronoUnit.MICROS));
                }
            }
            times.stream()
                    .sorted(Comparator.naturalOrder())
                    .map(Instant::toString)
                    .forEach(all::add);
        }
        return all;
    }
}
