package io.eddystream.ingest.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.eddystream.ingest.formats.Formats;
import io.eddystream.ingest.read.BlockSink;
import io.eddystream.ingest.read.FileReport;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.source.Source;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.Blocks;
import io.eddystream.schemas.MetBlock;
import io.eddystream.schemas.Packed;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.SonicBlock;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;

/** What came of reading a table: its report, and the last block of each id, checked as a service would. */
public final class Outcome implements BlockSink {
    public final Map<BlockId, SpecificRecord> blocks = new LinkedHashMap<>();
    public FileReport report;

    /** @param keys those of an instrument in a network file, parted by commas */
    public static Instrument instrument(String keys) {
        return NetworkFile.parse("sites: [{id: s, instruments: [{id: i, " + keys + "}]}]", Path.of("."))
                .instruments()
                .get(0);
    }

    public static Outcome of(String keys, String text) {
        return of(keys, "a.dat", text.getBytes(UTF_8));
    }

    /** @param keys null for a survey */
    public static Outcome of(String keys, String name, byte[] content) {
        Outcome outcome = new Outcome();
        outcome.report = Formats.read(
                Source.of(name, content), new Reading(name, keys == null ? null : instrument(keys), outcome));
        return outcome;
    }

    /** Of a file that gives one report. */
    public static Outcome of(String keys, Path file) {
        Outcome outcome = new Outcome();
        List<FileReport> reports = Formats.read(file, file.getFileName().toString(), instrument(keys), outcome);
        if (reports.size() != 1) {
            throw new AssertionError("expected one report: " + reports);
        }
        outcome.report = reports.get(0);
        return outcome;
    }

    @Override
    public void accept(BlockId id, SpecificRecord block) {
        SpecificRecord sent = Records.decode(Records.encode(block));
        if (sent instanceof SonicBlock sonic) {
            Blocks.check(sonic);
        } else {
            Blocks.check((MetBlock) sent);
        }
        blocks.put(id, sent);
    }

    public String status() {
        return report.status().label();
    }

    public String problem() {
        return report.problem();
    }

    public List<SonicBlock> sonic() {
        return blocks.values().stream().map(SonicBlock.class::cast).toList();
    }

    public List<Instant> times() {
        List<Instant> times = new ArrayList<>();
        blocks.forEach((id, block) -> {
            for (int micros :
                    Packed.ints(block instanceof SonicBlock s ? s.getTimes() : ((MetBlock) block).getTimes())) {
                times.add(id.getMinute().plusNanos(1000L * micros));
            }
        });
        return times;
    }

    public float[] sonic(Function<SonicBlock, ByteBuffer> quantity) {
        return joined(sonic().stream().map(quantity).toList());
    }

    public float[] met(Function<MetBlock, ByteBuffer> quantity) {
        return joined(
                blocks.values().stream().map(MetBlock.class::cast).map(quantity).toList());
    }

    private static float[] joined(List<ByteBuffer> parts) {
        ByteBuffer all = ByteBuffer.allocate(
                parts.stream().mapToInt(ByteBuffer::remaining).sum());
        parts.forEach(part -> all.put(part.duplicate()));
        return Packed.floats(all.flip());
    }
}
