package io.eddystream.ingest.text;

import io.eddystream.ingest.columns.Column;
import io.eddystream.ingest.read.Format;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.source.Source;
import io.eddystream.platform.network.Model;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The serial output of a sonic that puts a tag before each value, with or without a logger's time stamp in front.
 * Neither layout is checked against its maker's manual.
 */
public final class TaggedFormat implements Format {
    private static final String VALUE = "(?:, *+|[ :=]++)[-+]?+[\\d.]++[ ,;\t]++";

    /** {@code M:x = 14 y = -1 z = 12 t = 2357}, in cm/s and hundredths of a degree. */
    public static final Format METEK = new TaggedFormat(
            "metek",
            Model.METEK_USA1,
            "(?<![A-Za-z])(?:[MHD]: ?)?x" + VALUE + "y" + VALUE + "z[ =]++[-+]?\\d",
            List.of("x", "y", "z", "t"),
            "cm/s",
            "C/100");

    /** {@code S 00.72 D 073 U -00.69 V -00.21 W 00.18 T 18.09}, with any other tags. */
    public static final Format TRISONICA = new TaggedFormat(
            "trisonica",
            Model.TRISONICA,
            "(?<![A-Za-z\\d])(?:(?:S[23]?|D[VP]?|[TCHP]|A[XYZD]|PI|RO|M[XYZD]|TD)" + VALUE + "){0,20}U" + VALUE + "V"
                    + VALUE + "W(?:, *+|[ :=]++)[-+]?\\d",
            List.of("U", "V", "W", "T"),
            "m/s",
            "C");

    private static final Pattern TAG = Pattern.compile("(?<![A-Za-z\\d])([A-Za-z]\\w{0,3})(?:, *+|[ :=]++)[-+]?\\d");

    private final String name;
    private final Model model;
    private final Pattern start;
    private final List<String> tags;
    private final List<Column> columns;

    /** @param tags those of u, v, w and the temperature */
    private TaggedFormat(
            String name, Model model, String start, List<String> tags, String windUnit, String temperatureUnit) {
        this.name = name;
        this.model = model;
        this.start = Pattern.compile(start);
        this.tags = tags;
        columns = List.of(
                new Column("u", windUnit),
                new Column("v", windUnit),
                new Column("w", windUnit),
                new Column("Ts", temperatureUnit));
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean recognises(Source source) throws IOException {
        return !Telegrams.find(source, start).isEmpty();
    }

    @Override
    public void read(Source source, Reading reading) throws IOException {
        List<Telegrams.Found> found = Telegrams.find(source, start);
        List<String> usual = Telegrams.commonest(
                found,
                one -> TAG.matcher(one.telegram())
                        .results()
                        .map(tag -> tag.group(1))
                        .toList());
        int read = usual.contains(tags.get(3)) ? 4 : 3;
        Set<String> known = new HashSet<>(usual);
        known.addAll(tags);
        TaggedTelegram telegram = new TaggedTelegram(
                Telegrams.prefix(found), tags.subList(0, read), known, this == METEK, reading.problems());
        Telegrams.read(source, reading, found, columns.subList(0, read), telegram, model);
    }
}
