package io.eddystream.ingest.text;

import io.eddystream.ingest.columns.Column;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What a column's name says about the time that it holds. */
final class TimeNames {
    private static final Pattern TIME =
            Pattern.compile("(time|tm)stamp(end)?|(date|elapsed)?time(s|sec)?|date|sec(ond)?s?");
    /** Words that can stand beside such a name, or for it. */
    private static final Pattern FORM =
            Pattern.compile("unix|posix|epoch|labview|since(19|20)\\d+|h+mm(s+f*)?|(yy)?yymmdd|ddmmyy(yy)?");

    private static final Pattern ZONE = Pattern.compile("(utc|gmt)\\d*|local");

    private TimeNames() {}

    /** Whether the name is one that is given to the time of a row, and to nothing else. */
    static boolean isTime(Column column) {
        List<String> words = column.words();
        String name = words.stream()
                .filter(word -> word.matches("utc|gmt")
                        || word.equals(words.get(0))
                        || ZoneNames.offset(word).isEmpty())
                .collect(Collectors.joining());
        String bare = FORM.matcher(ZONE.matcher(name).replaceAll("")).replaceAll("");
        return TIME.matcher(bare).matches() || (bare.isEmpty() && !name.isEmpty() && !name.equals("local"));
    }

    /** Whether the name could be that of a date or time, in a place where the rows hold one. */
    static boolean couldBeTime(String name) {
        Column column = new Column(name, "");
        return isTime(column) || column.squeezed().matches(".*(time|date|stamp|zeit|datum|heure|hora|fecha).*");
    }
}
