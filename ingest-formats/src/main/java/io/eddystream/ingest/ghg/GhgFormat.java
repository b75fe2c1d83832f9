package io.eddystream.ingest.ghg;

import io.eddystream.ingest.read.Description;
import io.eddystream.ingest.read.Format;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.source.Source;
import io.eddystream.ingest.table.TableHeader;
import io.eddystream.ingest.text.Layout;
import io.eddystream.ingest.text.TextTable;
import io.eddystream.platform.network.CommonKeys;
import io.eddystream.platform.network.Settings;
import java.io.IOException;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads the table in a LI-COR archive, and the description of the sonic in its {@code .metadata} entry. */
public final class GhgFormat implements Format {
    private static final Pattern MARK = Pattern.compile("\"?DATAH\"?[\\t,;]");
    private static final Pattern COMPANION = Pattern.compile("(?i).*(\\.metadata|\\.status|-biomet\\.data)");

    @Override
    public String name() {
        return "ghg";
    }

    @Override
    public boolean recognises(Source source) throws IOException {
        return isCompanion(source) || Layout.marked(source, MARK).isPresent();
    }

    /**
     * Whether an entry is one of an archive's other files: metadata, status, slow sensors, settings or EddyPro's
     * results.
     */
    private static boolean isCompanion(Source source) {
        String name = source.name().toLowerCase(Locale.ROOT);
        return source.inArchive()
                && (COMPANION.matcher(source.fileName()).matches()
                        || (name.contains(".ghg!") && !name.endsWith(".data")));
    }

    @Override
    public void read(Source source, Reading reading) throws IOException {
        if (isCompanion(source)) {
            return;
        }
        Layout layout = Layout.named(source, Layout.marked(source, MARK).orElseThrow(), false);
        Settings stated = Settings.NONE;
        for (String line : layout.titles()) {
            String value = line.substring(line.indexOf(':') + 1).strip();
            if (line.startsWith("Instrument:")) {
                reading.description().fact(Description.IDENTITY, value);
            } else if (line.startsWith("Timezone:")
                    && ZoneId.getAvailableZoneIds().contains(value)) {
                stated = stated.with(CommonKeys.CLOCK, ZoneId.of(value));
            }
        }
        String wanted = source.fileName().replaceFirst("(?i)\\.data$", "") + ".metadata";
        Optional<Source> metadata =
                source.sibling(path -> path.substring(path.lastIndexOf('/') + 1).equalsIgnoreCase(wanted));
        if (metadata.isEmpty()) {
            reading.problems()
                    .note(
                            Problem.WHOLE_FILE,
                            "no .metadata is in an archive with it, so the columns go by their names");
            TextTable.read(source, layout, new TableHeader(layout.columns(), Map.of(), stated), reading);
            return;
        }
        Metadata described = Metadata.read(metadata.get());
        GhgColumns columns = new GhgColumns(described, layout.columns());
        Settings settings = GhgSonic.settings(described, columns.sonic(), stated, reading);
        TextTable.read(
                source,
                layout,
                new TableHeader(columns.columns(), columns.roles(), settings),
                reading,
                columns::converted);
    }
}
