package io.eddystream.ingest.eddymeas;

import io.eddystream.ingest.read.Micros;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Problems;
import io.eddystream.ingest.source.Source;
import io.eddystream.ingest.table.Cells;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.OptionalLong;

/**
 * Iterates over the records of an {@code .slt} file. A record is little-endian 16-bit integers: u, v and w in cm/s, the
 * speed of sound in 1/50 m/s, and analogue channels. The header is as long as a record. Its bytes are that length, a
 * version, and the day, month, century, year, hour and minute of the start.
 */
final class SltRecords implements Cells {
    private static final int SHORTEST = 8;
    /** Room for twelve analogue channels. */
    private static final int LONGEST = 32;

    private static final int SOUND = 3;

    private final InputStream in;
    private final Problems problems;
    private final byte[] record;
    private final byte version;
    private long start;
    private long offset;
    private long end;
    private boolean first;

    SltRecords(Source source, Problems problems) {
        this.problems = problems;
        in = new BufferedInputStream(source.stream(), Source.HEAD_BYTES);
        record = new byte[source.head()[0]];
        version = source.head()[1];
    }

    static boolean isHeader(byte[] bytes) {
        return bytes.length >= SHORTEST
                && bytes[0] >= SHORTEST
                && bytes[0] <= LONGEST
                && bytes[0] % 2 == 0
                && startIn(bytes).isPresent();
    }

    /** Steps to the next record, past any header. Files that were joined end to end have a header for each. */
    boolean next() throws IOException {
        first = false;
        while (true) {
            offset = end;
            int count = in.readNBytes(record, 0, record.length);
            end += count;
            if (count < record.length) {
                if (count > 0) {
                    problems.damage(Problem.offset(offset), "the last record is cut short");
                }
                return false;
            }
            OptionalLong stated =
                    record[0] == record.length && record[1] == version ? startIn(record) : OptionalLong.empty();
            if (stated.isEmpty()) {
                return true;
            }
            start = stated.getAsLong();
            first = true;
        }
    }

    /** Whether the record is the first after a header. */
    boolean isFirst() {
        return first;
    }

    /** The time in the latest header, in microseconds since 1970 by the logger's clock. */
    long start() {
        return start;
    }

    long offset() {
        return offset;
    }

    /** In m/s. A record of zeros holds no measurement. */
    @Override
    public double number(int column) {
        int value = integer(column);
        boolean zeros = (integer(0) | integer(1) | integer(2) | integer(SOUND)) == 0;
        if (zeros || Math.abs(value) >= Short.MAX_VALUE || value == -9999) {
            return Double.NaN;
        }
        return value / (column == SOUND ? 50.0 : 100.0);
    }

    private int integer(int column) {
        return (record[2 * column + 1] << Byte.SIZE) | (record[2 * column] & 0xFF);
    }

    private static OptionalLong startIn(byte[] header) {
        if (header[4] < 19 || header[4] > 21 || header[5] < 0 || header[5] > 99) {
            return OptionalLong.empty();
        }
        try {
            LocalDateTime time =
                    LocalDateTime.of(100 * header[4] + header[5], header[3], header[2], header[6], header[7]);
            return OptionalLong.of(time.toEpochSecond(ZoneOffset.UTC) * Micros.SECOND);
        } catch (DateTimeException noSuchTime) {
            return OptionalLong.empty();
        }
    }
}
