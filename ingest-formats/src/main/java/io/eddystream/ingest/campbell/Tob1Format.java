package io.eddystream.ingest.campbell;

import io.eddystream.ingest.read.Format;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.ingest.source.Source;
import io.eddystream.ingest.table.NamedTime;
import io.eddystream.ingest.table.Spool;
import io.eddystream.ingest.table.Table;
import io.eddystream.ingest.table.TableHeader;
import io.eddystream.ingest.text.Toa5Format;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Campbell's TOB1: five lines of text, then records of one size, usually led by their time. */
public final class Tob1Format implements Format {
    private static final int HEADER_LINES = 5;
    /** Enough of the first line to tell a header from a record. */
    private static final int MARK_BYTES = 7;

    @Override
    public String name() {
        return "tob1";
    }

    @Override
    public boolean recognises(Source source) {
        return BinaryHeader.begins(source, "TOB1");
    }

    @Override
    public void read(Source source, Reading reading) throws IOException {
        BinaryHeader header = BinaryHeader.of(source, HEADER_LINES);
        Toa5Format.describe(header.lines().get(0), 7, reading.description());
        BinaryRecord record = new BinaryRecord(header.lines());
        int seconds = record.find("SECONDS");
        int nanos = record.find("NANOSECONDS");
        try (Spool spool = new Spool(source);
                Table table = new Table(TableHeader.of(record.columns()), reading)) {
            NamedTime.Steps steps = seconds >= 0 || reading.instrument().isEmpty()
                    ? null
                    : NamedTime.of(reading, reading.instrument().get(), "the records have no SECONDS")
                            .steps(() -> (spool.again().stream().transferTo(OutputStream.nullOutputStream())
                                            - header.bytes())
                                    / record.size());
            RecordIterator records = new RecordIterator(spool.last(), header.bytes(), record.size(), reading);
            record.at(ByteBuffer.wrap(records.bytes), 0);
            for (long turn = 0; records.next(); turn++) {
                table.atByte(records.offset);
                double fraction = nanos < 0 ? 0 : record.number(nanos);
                if (steps != null) {
                    table.utc(steps.at(turn), record);
                } else if (seconds < 0) {
                    table.untimed(record);
                } else if (fraction >= 0 && fraction < 1e9 && Math.abs(record.number(seconds)) < 1e10) {
                    table.logged(Table.YEAR_1990 + Math.round(record.number(seconds) * 1e6 + fraction / 1000), record);
                } else {
                    reading.problems().damage(Problem.offset(records.offset), "the record's time is not valid");
                }
            }
        }
    }

    /** Iterates over the records, and skips a repeated header where files were joined. */
    private static final class RecordIterator {
        final byte[] bytes;
        long offset;

        private final InputStream in;
        private final byte[] header;
        private final Reading reading;
        private long end;

        RecordIterator(Source source, int headerBytes, int size, Reading reading) throws IOException {
            this.reading = reading;
            header = Arrays.copyOf(source.head(), headerBytes);
            bytes = new byte[size];
            in = new BufferedInputStream(source.stream(), Source.HEAD_BYTES);
            in.skipNBytes(headerBytes);
            end = headerBytes;
        }

        boolean next() throws IOException {
            while (true) {
                offset = end;
                in.mark(bytes.length);
                int count = BinaryHeader.read(in, bytes, offset);
                if (count >= MARK_BYTES && Arrays.equals(bytes, 0, MARK_BYTES, header, 0, MARK_BYTES)) {
                    in.reset();
                    skipHeader();
                    continue;
                }
                if (count > 0 && count < bytes.length) {
                    reading.problems().damage(Problem.offset(offset), "the last record is cut short");
                }
                end += count;
                return count == bytes.length;
            }
        }

        private void skipHeader() throws IOException {
            if (!Arrays.equals(in.readNBytes(header.length), header)) {
                throw new RefusedException(Problem.offset(offset), "another table's header begins; split the file");
            }
            end += header.length;
        }
    }
}
