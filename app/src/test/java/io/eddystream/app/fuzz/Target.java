package io.eddystream.app.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The parsers to fuzz, each with the sound inputs that the fuzzer starts from. */
enum Target {
    TOA5(SonicSeeds::toa5, new FileCheck("model: csat3", "model: met-station")),
    TOB1(SonicSeeds::tob1, new FileCheck("model: csat3")),
    TOB3(SonicSeeds::tob3, new FileCheck("model: csat3")),
    GHG(SonicSeeds::ghg, new FileCheck(Archives::ghg, "model: gill-r3")),
    DELIMITED(
            SonicSeeds::delimited,
            new FileCheck(
                    "model: csat3",
                    "model: csat3, file-time: yyyyMMddHHmm, time-format: hhmmss",
                    "model: met-station, clock: Europe/Berlin, date-order: day-first",
                    "model: gill-hs, rate: 10, file-time: yyyyMMddHHmm, columns: {u: 2, v: 3, w: 4}")),
    TELEGRAMS(
            SonicSeeds::telegrams,
            new FileCheck(
                    "model: gill-windmaster",
                    "model: metek-usa1, rate: 10, file-time: yyyyMMddHHmm",
                    "model: csat3, columns: {u: 6, v: 7, w: 8}")),
    SLT(SonicSeeds::slt, new FileCheck("model: gill-r3, rate: 20")),
    HPL(LidarSeeds::hpl, new FileCheck("model: halo-streamline")),
    RTD(LidarSeeds::rtd, new FileCheck("model: windcube-v2")),
    RAY_TABLES(LidarSeeds::rayTables, new FileCheck("model: windcube-200s", "model: molas3d", "model: galion")),
    NETCDF_CLASSIC(
            () -> netcdf("arm", "fmi", "isfs", "hub-halo", "hub-profiler"),
            new FileCheck(
                    "model: halo-streamline",
                    "model: met-station",
                    "model: csat3, columns: {u: u_0_5m_a}",
                    "model: windcube-v2")),
    NETCDF_4(
            () -> netcdf("windcube", "cfradial", "hub-galion"), new FileCheck("model: windcube-200s", "model: galion")),
    PACKING(Archives::seeds, new FileCheck("model: csat3")),
    NETWORK_FILE(NetworkFileCheck::seeds, new NetworkFileCheck()),
    RECORDS(RecordCheck::seeds, new RecordCheck()),
    API_QUERY(QueryCheck::seeds, new QueryCheck());

    /** From the folder of this module. */
    private static final Path NETCDF_FIXTURES =
            Path.of("../ingest-formats/src/test/resources/io/eddystream/ingest/netcdf");

    interface Seeds {
        List<byte[]> get() throws IOException;
    }

    final Seeds seeds;
    final Check check;

    Target(Seeds seeds, Check check) {
        this.seeds = seeds;
        this.check = check;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static Target labelled(String label) {
        return valueOf(label.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    private static List<byte[]> netcdf(String... names) throws IOException {
        List<byte[]> files = new ArrayList<>();
        for (String name : names) {
            files.add(Files.readAllBytes(NETCDF_FIXTURES.resolve(name + ".nc")));
        }
        return files;
    }
}
