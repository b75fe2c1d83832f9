package io.eddystream.app.release;

import io.eddystream.ingest.netcdf.Netcdf;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Lists the columns of each table that {@code process} writes, by position, and a netCDF file's variables and bits. */
final class ColumnListing {
    private ColumnListing() {}

    static List<String> lines(Path scratch) throws IOException, InterruptedException {
        Commands.run(scratch, "simulate --out in --instruments stare --gates 5 --duration 10m");
        Commands.run(scratch, "process --network in/network.yaml --out out");
        List<String> lines = new ArrayList<>();
        try (Stream<Path> files = Files.list(scratch.resolve("out"))) {
            for (Path table : files.filter(file -> file.toString().endsWith(".csv"))
                    .sorted()
                    .toList()) {
                String header = Files.readAllLines(table).get(0);
                addByPosition(table.getFileName() + " column", header.split(","), lines);
            }
        }
        try (Netcdf file = Netcdf.open(scratch.resolve("out/netcdf/simulated/simulated_stare_probe-fit.nc"))) {
            file.root().variableNames().forEach(name -> lines.add("netCDF variable " + name));
            for (String name : List.of("excluded", "warnings")) {
                String bits =
                        file.root().variable(name).orElseThrow().attributes().text("flag_meanings");
                addByPosition("netCDF " + name + " bit", bits.split(" "), lines);
            }
        }
        return lines;
    }

    private static void addByPosition(String what, String[] names, List<String> lines) {
        for (int position = 0; position < names.length; position++) {
            lines.add(what + " " + position + " " + names[position]);
        }
    }
}
