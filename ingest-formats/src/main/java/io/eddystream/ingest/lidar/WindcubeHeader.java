package io.eddystream.ingest.lidar;

import io.eddystream.ingest.read.Description;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.ingest.source.Lines;
import io.eddystream.ingest.source.Numbers;
import io.eddystream.platform.network.Model;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The {@code key=value} lines and the column names of a profiling WINDCUBE's {@code .rtd} or {@code .sta} file. The
 * line count at its start is ignored, because an editor may have added lines. Keys and names are compared by their
 * letters and digits only, because versions differ in their spaces and the degree sign differs between encodings.
 */
final class WindcubeHeader {
    private static final int MAX_LINES = 200;
    private static final Pattern ZONE =
            Pattern.compile("(?:UTC|GMT)(?:\\s*([+-]{1,2})\\s*(\\d{1,2})(?::(\\d\\d)|([.,]\\d{1,2}))?)?");

    private final Map<String, String> values = new HashMap<>();
    private List<String> columns = List.of();
    private byte delimiter;
    private long line;

    private WindcubeHeader() {}

    static boolean isFirstLine(String text) {
        String key = keyOf(text);
        return key.endsWith("headersize") || key.endsWith("headerlength");
    }

    /** Whether one of the first lines starts such a header. */
    static boolean begins(Lines head) throws IOException {
        for (int count = 0; count < 10 && head.nextFilled(); count++) {
            if (isFirstLine(head.text())) {
                return true;
            }
        }
        return false;
    }

    /** Reads through the line of column names. */
    static WindcubeHeader read(Lines lines) throws IOException {
        WindcubeHeader header = new WindcubeHeader();
        for (int count = 0; count < MAX_LINES && lines.nextFilled(); count++) {
            String text = lines.text();
            header.line = lines.number();
            if (text.contains("=")) {
                header.values.put(keyOf(text), lines.hasGap() ? "?" : trim(text.substring(text.indexOf('=') + 1)));
            } else if (isColumnLine(text) && lines.ended() && !header.values.isEmpty()) {
                char delimiter = text.contains("\t") ? '\t' : text.contains(";") ? ';' : ',';
                header.delimiter = (byte) delimiter;
                header.columns = Arrays.stream(text.split(String.valueOf(delimiter)))
                        .map(ColumnNames::plain)
                        .toList();
                return header;
            }
        }
        throw new RefusedException(Problem.line(header.line), "the header does not reach its line of column names");
    }

    static boolean isColumnLine(String text) {
        String plain = ColumnNames.plain(text);
        return (plain.startsWith("timestamp") || plain.startsWith("date")) && plain.contains("cnr");
    }

    /** The model that wrote the file. A WLS70 writes the header of a v1. */
    Model model() {
        return Model.ofCfRadialName(text("idsystem"))
                .filter(Model.WINDCUBE_WLS70::equals)
                .orElse(isVersion1() ? Model.WINDCUBE_V1 : Model.WINDCUBE_V2);
    }

    boolean isVersion1() {
        return values.keySet().stream().anyMatch(key -> key.endsWith("headerlength"));
    }

    /** The names, in lower case and without blanks or signs. */
    List<String> columns() {
        return columns;
    }

    byte delimiter() {
        return delimiter;
    }

    /** The line of the column names. */
    long line() {
        return line;
    }

    /** Metres above the lidar. */
    double[] heights() throws RefusedException {
        String list = text("altitudesm").isEmpty() ? text("altitudesaglm") : text("altitudesm");
        List<Double> heights = new ArrayList<>();
        for (String item : list.split(delimiter == ',' ? "[\\s,\"]+" : "[\\s;\"]+")) {
            heights.add(Numbers.parse(item));
        }
        if (!heights.stream().allMatch(height -> height > 0 && Double.isFinite(height))) {
            throw new RefusedException(
                    "the header's 'Altitudes' are " + Problem.quote(list) + ", not a list of heights");
        }
        return heights.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** The value of a key that is spelled in one of these ways; NaN if it is absent or NA. */
    double number(String... keys) throws RefusedException {
        for (String key : keys) {
            double value = Numbers.parse(text(key));
            if (Numbers.isInvalid(value)) {
                throw new RefusedException(
                        "the header's '" + key + "' is " + Problem.quote(text(key)) + ", not a number");
            }
            if (!Double.isNaN(value)) {
                return value;
            }
        }
        return Double.NaN;
    }

    /** The degrees of pitch or roll. They are not needed, so a value that is no number is not refused. */
    double tilt(String key) {
        return Numbers.parse(text(key));
    }

    String zoneText() {
        return text("timezone");
    }

    /** UTC where the header names no zone, and empty where it names one that cannot be read. West is {@code UTC--3}. */
    Optional<ZoneOffset> zone() {
        Matcher match = ZONE.matcher(zoneText().toUpperCase(Locale.ROOT));
        if (zoneText().isEmpty() || (match.matches() && match.group(1) == null)) {
            return Optional.of(ZoneOffset.UTC);
        }
        if (!match.matches()) {
            return Optional.empty();
        }
        double minutes = 60.0 * Integer.parseInt(match.group(2))
                + (match.group(3) == null ? 0 : Integer.parseInt(match.group(3)))
                + (match.group(4) == null ? 0 : 60 * Numbers.parse(match.group(4)));
        try {
            int seconds = 60 * (int) Math.round(minutes);
            return Optional.of(ZoneOffset.ofTotalSeconds(match.group(1).contains("-") ? -seconds : seconds));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    void describe(Description description) {
        description.fact(Description.IDENTITY, text("idsystem"));
        description.fact("firmware", text("version"));
        description.fact("location", text("location") + text("localisation"));
        description.fact("time zone", zoneText());
    }

    private String text(String key) {
        return values.getOrDefault(key, "");
    }

    private static String keyOf(String line) {
        return ColumnNames.plain(line.substring(0, Math.max(0, line.indexOf('='))));
    }

    /** Removes the spaces, quotes and empty cells that a spreadsheet adds to a line. */
    private static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isPadding(text.charAt(from))) {
            from++;
        }
        while (to > from && isPadding(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isPadding(char character) {
        return character <= ' ' || character == '\u00A0' || ",;\"".indexOf(character) >= 0;
    }
}
