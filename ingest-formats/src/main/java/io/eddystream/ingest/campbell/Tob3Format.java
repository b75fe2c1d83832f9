package io.eddystream.ingest.campbell;

import io.eddystream.ingest.read.Format;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.ingest.source.Source;
import io.eddystream.ingest.table.Table;
import io.eddystream.ingest.table.TableHeader;
import io.eddystream.ingest.text.Toa5Format;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.TableKeys;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Campbell's TOB3, as loggers write it to a card: six lines of text, then frames of one size. */
public final class Tob3Format implements Format {
    private static final int HEADER_LINES = 6;
    private static final String SECOND_LINE = Problem.line(2);
    private static final Pattern INTERVAL = Pattern.compile("(\\d{1,6}) ?([A-Z]*)");
    private static final Pattern RESOLUTION = Pattern.compile("SEC(\\d{0,3})([MUN]SEC)");
    private static final Map<String, Double> MICROS = Map.of(
            "NSEC", 1e-3, "USEC", 1.0, "MSEC", 1e3, "SEC", 1e6, "MIN", 6e7, "HR", 3.6e9, "DAY", 8.64e10, "", 0.0);

    @Override
    public String name() {
        return "tob3";
    }

    @Override
    public boolean recognises(Source source) {
        return BinaryHeader.begins(source, "TOB3") || BinaryHeader.begins(source, "TOB2");
    }

    @Override
    public void read(Source source, Reading reading) throws IOException {
        if (BinaryHeader.begins(source, "TOB2")) {
            throw new RefusedException("this is the older TOB2, which is not read; convert it to TOA5 or TOB1");
        }
        BinaryHeader header = BinaryHeader.of(source, HEADER_LINES);
        List<String> table = header.lines().get(1);
        if (table.size() < 6) {
            throw new RefusedException(SECOND_LINE, "the table's description has " + table.size() + " fields, not 9");
        }
        List<String> identity = new ArrayList<>(header.lines().get(0));
        identity.add(table.get(0));
        Toa5Format.describe(identity, Math.max(7, identity.size() - 1), reading.description());
        BinaryRecord record = new BinaryRecord(header.lines());
        double interval = micros(INTERVAL, table.get(1));
        Frame frame = new Frame(
                whole(table.get(2), Frame.OVERHEAD + record.size(), BinaryRecord.MAX_BYTES),
                whole(table.get(4), 0, 0xFFFF),
                interval,
                micros(RESOLUTION, table.get(5)),
                record);
        Settings stated = interval > 0 ? Settings.NONE.with(TableKeys.RATE, 1e6 / interval) : Settings.NONE;
        InputStream in = new BufferedInputStream(source.stream(), Source.HEAD_BYTES);
        in.skipNBytes(header.bytes());
        try (Table rows = new Table(new TableHeader(record.columns(), Map.of(), stated), reading)) {
            readFrames(in, header.bytes(), frame, rows, reading);
        }
    }

    /**
     * Reads all frames. A frame without the file's validation stamp is old content of the memory card, unless records
     * are missing around it.
     */
    private static void readFrames(InputStream in, long start, Frame frame, Table table, Reading reading)
            throws IOException {
        long firstSkipped = -1;
        for (long offset = start; ; offset += frame.bytes.length) {
            int count = BinaryHeader.read(in, frame.bytes, offset);
            if (count < frame.bytes.length) {
                if (count > 0 && firstSkipped < 0) {
                    reading.problems().damage(Problem.offset(offset), "the last frame is cut short");
                }
                return;
            }
            if (!frame.isStamped()) {
                firstSkipped = firstSkipped < 0 ? offset : firstSkipped;
                continue;
            }
            if (firstSkipped >= 0 && frame.recordsMissedBefore() > 0) {
                reading.problems()
                        .damage(
                                Problem.offset(firstSkipped),
                                frame.recordsMissedBefore() + " records are lost in frames that are not valid");
            }
            firstSkipped = -1;
            if (!frame.deliver(table, offset)) {
                reading.problems().damage(Problem.offset(offset), "the frame's parts do not add up; frame dropped");
            }
        }
    }

    private static int whole(String text, int least, int most) throws RefusedException {
        int value = text.matches("\\d{1,9}") ? Integer.parseInt(text) : -1;
        if (value < least || value > most) {
            throw new RefusedException(
                    SECOND_LINE, Problem.quote(text) + " should be a number from " + least + " to " + most);
        }
        return value;
    }

    private static double micros(Pattern form, String text) throws RefusedException {
        Matcher match = form.matcher(text.toUpperCase(Locale.ROOT));
        Double unit = match.matches() ? MICROS.get(match.group(2)) : null;
        double micros = unit == null ? -1 : unit * (match.group(1).isEmpty() ? 1 : Integer.parseInt(match.group(1)));
        if (micros < 0 || micros > 1e13) {
            throw new RefusedException(SECOND_LINE, Problem.quote(text) + " is not a known length of time");
        }
        return micros;
    }
}
