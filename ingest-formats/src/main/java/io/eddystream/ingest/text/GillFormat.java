package io.eddystream.ingest.text;

import io.eddystream.ingest.columns.Column;
import io.eddystream.ingest.read.Format;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.ingest.source.Source;
import io.eddystream.platform.network.Model;
import io.eddystream.platform.network.TableKeys;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The ASCII output of Gill's sonics, with or without a logger's time stamp in front. A WindMaster sends {@code
 * Q,u,v,w,M,c,T,status,} and an R3 or HS {@code address,data,u,v,w,c,}. Each stands between STX and ETX, and is followed
 * by a checksum. The layouts are not checked against Gill's manuals or a field file.
 */
public final class GillFormat implements Format {
    private static final String SIGNED = "[-+][\\d.]{3,8}";
    /** The node's letter, two or three values and the unit's letter. A spreadsheet can add quotes and decimal commas. */
    private static final Pattern WINDMASTER = Pattern.compile(
            "(?<![A-Za-z\\d])[A-Z]\"?([,;\t])(?:(?:(?!\\1)[-+\\d.,\" ]){0,12}+\\1){2,3}[ \"]{0,2}[MNPKF]\"?\\1");

    private static final Pattern RESEARCH = Pattern.compile("(?<=\\x02)\\d\\d(,)\\p{XDigit}{2},(?:" + SIGNED + ",){3}");

    private static final Pattern STATUS = Pattern.compile("\\p{XDigit}{1,2}");
    /** A WindMaster's speed of sound is above this, and its temperature in °C below. */
    private static final double SLOWEST_SOUND = 200;

    @Override
    public String name() {
        return "gill";
    }

    @Override
    public boolean recognises(Source source) throws IOException {
        return !Telegrams.find(source, WINDMASTER).isEmpty()
                || !Telegrams.find(source, RESEARCH).isEmpty();
    }

    @Override
    public void read(Source source, Reading reading) throws IOException {
        List<Telegrams.Found> found = Telegrams.find(source, WINDMASTER);
        boolean research = found.isEmpty();
        found = research ? Telegrams.find(source, RESEARCH) : found;
        byte separator = (byte) (char) Telegrams.commonest(
                found, one -> one.telegram().replace("\"", "").charAt(research ? 2 : 1));
        int count = Telegrams.commonest(
                found, one -> Fields.of(one.telegram(), separator).count());
        List<Fields> rows = found.stream()
                .map(one -> Fields.of(one.telegram(), separator))
                .filter(row -> row.count() == count)
                .toList();
        boolean converts = reading.instrument()
                .flatMap(owner -> owner.latest().settings().given(TableKeys.WIND_UNIT))
                .isEmpty();
        List<Column> columns = research ? researchColumns(count) : windMasterColumns(rows);
        GillTelegram telegram =
                new GillTelegram(Telegrams.prefix(found), columns, separator, keepsChecksums(rows, reading), converts);
        Telegrams.read(source, reading, found, columns, telegram, research ? Model.GILL_R3 : Model.GILL_WINDMASTER);
    }

    /** A spreadsheet drops the numbers' signs and zeros, after which no checksum fits. */
    private static boolean keepsChecksums(List<Fields> rows, Reading reading) {
        boolean fit = most(rows, row -> GillTelegram.checksumFits(row, 0));
        if (!fit) {
            reading.problems()
                    .note(
                            Problem.WHOLE_FILE,
                            "the telegrams' checksums are missing, or were spoilt when the file was saved again, and"
                                    + " are not tested");
        }
        return fit;
    }

    private static List<Column> windMasterColumns(List<Fields> rows) throws RefusedException {
        if (most(rows, row -> row.count() < 5 || row.text(3).matches("[A-Z]"))) {
            throw new RefusedException("these are the telegrams of a Gill sonic with two axes, which measures no w");
        }
        List<Fields> filled = rows.stream().filter(row -> !row.isBlank(1)).toList();
        boolean unsigned = filled.stream()
                .allMatch(row -> row.text(1).matches("\\d.*") && row.text(2).matches("\\d.*"));
        if (!filled.isEmpty()
                && unsigned
                && most(
                        filled,
                        row -> row.text(3).matches("[-+]0\\d.*") || row.text(1).matches("\\d{2,3}"))) {
            throw new RefusedException(
                    "the telegrams give the wind as direction and speed; set the sonic to its UVW output");
        }
        List<Column> columns = new ArrayList<>(
                List.of(new Column("node", ""), wind("u"), wind("v"), wind("w"), new Column(GillTelegram.UNIT, "")));
        int count = rows.get(0).count();
        // The last field is the checksum, unless a table has left that out.
        int status = IntStream.of(7, 6, 5)
                .filter(i -> i < count
                        && most(rows, row -> STATUS.matcher(row.text(i)).matches()))
                .boxed()
                .min(Comparator.comparing(i -> i == count - 1))
                .orElseThrow(() -> new RefusedException("the Gill telegrams have no status after their unit"));
        if (status == 7) {
            columns.addAll(List.of(new Column("c", "m/s"), new Column("Ts", "C")));
        } else if (status == 6) {
            boolean sound = rows.stream().anyMatch(row -> row.number(5) > SLOWEST_SOUND && row.number(5) < 400);
            columns.add(sound ? new Column("sos", "m/s") : new Column("Ts", "C"));
        }
        columns.add(new Column(GillTelegram.STATUS, ""));
        return padded(columns, count);
    }

    /** The sixth field is a speed of sound or a temperature, as the sonic was set, and only the user knows which. */
    private static List<Column> researchColumns(int count) {
        List<Column> columns = new ArrayList<>(List.of(
                new Column("status address", ""),
                new Column(GillTelegram.STATUS_DATA, ""),
                wind("u"),
                wind("v"),
                wind("w")));
        if (count > 6) {
            columns.add(new Column("Ts", ""));
        }
        return padded(columns, count);
    }

    private static Column wind(String name) {
        return new Column(name, "m/s");
    }

    private static List<Column> padded(List<Column> columns, int count) {
        while (columns.size() < count) {
            columns.add(new Column("", ""));
        }
        return columns;
    }

    private static boolean most(List<Fields> rows, Predicate<Fields> test) {
        return 2 * rows.stream().filter(test).count() > rows.size();
    }
}
