package io.eddystream.ingest.table;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A sonic's TOA5 table at 10 Hz whose values follow from the row's number. */
public final class Toa5Text {
    public static final Instant START = Instant.parse("2024-06-20T23:59:00Z");
    public static final String HEADER = """
            "TOA5","Mast","CR3000","7","CR3000.Std.32","CPU:flux, v2.CR3","1","fast"
            "TIMESTAMP","RECORD","Ux","Uy","Uz","Ts","diag_csat"
            "TS","RN","m/s","m/s","m/s","°C",""
            "","","Smp","Smp","Smp","Smp","Smp"
            """;

    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss.S").withZone(ZoneOffset.UTC);

    private Toa5Text() {}

    public static Instant time(int row) {
        return START.plusMillis(100L * row);
    }

    public static float u(int row) {
        return (float) ((2000 + row) / 1000.0);
    }

    public static String row(int row) {
        return row(row, time(row));
    }

    public static String row(int row, Instant time) {
        return String.format(
                Locale.ROOT,
                "\"%s\",%d,%.3f,-1.25,%.2f,20.5,%d\n",
                STAMP.format(time).replace(".0", ""),
                row,
                u(row),
                row % 7 * 0.25 - 0.75,
                10 + row % 50);
    }

    public static String rows(int from, int to) {
        return IntStream.range(from, to).mapToObj(Toa5Text::row).collect(Collectors.joining());
    }

    public static String of(int rows) {
        return HEADER + rows(0, rows);
    }
}
