package io.eddystream.simulator.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A table of a Campbell logger, in hourly TOA5 files. */
final class Toa5 {
    static final String PATTERN = "TOA5_*.dat";

    record Toa5Column(String name, String unit, String processing) {}

    private final TextFile file;
    private final String namePattern;
    private final String header;

    Toa5(Path folder, String table, List<Toa5Column> columns) {
        file = new TextFile(folder);
        namePattern = "'TOA5_" + table + "_'yyyy_MM_dd_HHmm'.dat'";
        header = "\"TOA5\",\"Simulated\",\"CR3000\",\"900\",\"CR3000.Std.32\",\"CPU:simulated.CR3\",\"1\",\"" + table
                + "\"\r\n"
                + line("\"TIMESTAMP\",\"RECORD\"", columns, Toa5Column::name)
                + line("\"TS\",\"RN\"", columns, Toa5Column::unit)
                + line("\"\",\"\"", columns, Toa5Column::processing);
    }

    private static String line(String start, List<Toa5Column> columns, Function<Toa5Column, String> field) {
        return columns.stream().map(field).collect(Collectors.joining("\",\"", start + ",\"", "\"\r\n"));
    }

    TextFile file() {
        return file;
    }

    Toa5 row(long millis, long number) throws IOException {
        if (file.opensAt(millis, SampleIterator.HOUR_MILLIS, namePattern)) {
            file.text(header);
        }
        file.put('"').stamp(millis, "yyyy-MM-dd", 3).trim().put('"').put(',');
        file.whole(Math.floorMod(number, 1L << 31), 1, '0');
        return this;
    }

    Toa5 value(double value, int decimals) {
        file.put(',').fixed(value, decimals).trim();
        return this;
    }

    void endRow() {
        file.crlf();
    }
}
