package io.eddystream.ingest.text;

import io.eddystream.ingest.read.Description;
import io.eddystream.ingest.read.Format;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.source.Source;
import io.eddystream.ingest.table.TableHeader;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** Campbell's text tables: a line about the logger, then names, units and processing. TOACI1 has only the names. */
public final class Toa5Format implements Format {
    static final Pattern MARK = Pattern.compile("(?i)\"?(TOA5|TOACI1)\\.?\\s*\"?\\s*([,;\\t]|$)");

    @Override
    public String name() {
        return "toa5";
    }

    @Override
    public boolean recognises(Source source) throws IOException {
        return Layout.marked(source, MARK).isPresent();
    }

    @Override
    public void read(Source source, Reading reading) throws IOException {
        Layout layout = Layout.named(source, Layout.marked(source, MARK).orElseThrow() + 1, true);
        for (String line : layout.titles()) {
            if (MARK.matcher(line).lookingAt()) {
                describe(Fields.of(line, layout.separator).texts(), 7, reading.description());
            }
        }
        TextTable.read(source, layout, TableHeader.of(layout.columns()), reading);
    }

    /**
     * Notes what the first line of a Campbell file says.
     *
     * @param table the field that names the table
     */
    public static void describe(List<String> fields, int table, Description description) {
        if (fields.size() > table) {
            description.fact(Description.IDENTITY, fields.get(1) + " " + fields.get(table));
            description.fact("logger", fields.get(2) + " " + fields.get(3));
            description.fact("program", fields.get(5));
        }
    }
}
