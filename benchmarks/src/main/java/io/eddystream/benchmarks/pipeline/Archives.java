package io.eddystream.benchmarks.pipeline;

import io.eddystream.benchmarks.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The cost of one more day in {@code process}, beside gzip's on the same files; growth with the archive; start-up. */
public final class Archives {
    private static final int MANY_DAYS = 10;
    /** With every method a day takes long enough to measure on fewer. */
    private static final int FEW_DAYS = 3;

    private Archives() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        startUp();
        for (Days days : Days.values()) {
            double gzip = gzip(days);
            if (arguments.length == 0 || arguments[0].equals("published")) {
                marginal(days, MANY_DAYS, false, gzip);
            }
            if (arguments.length == 0 || arguments[0].equals("every")) {
                marginal(days, FEW_DAYS, true, gzip);
            }
        }
    }

    private static void startUp() throws IOException, InterruptedException {
        Path folder = Days.ROOT.resolve("small");
        Path network = folder.resolve("network.yaml");
        if (!Files.exists(network)) {
            Days.SONIC.simulate(folder, Duration.ofMinutes(5));
        }
        Path file;
        try (var files = Files.list(folder.resolve("site/csat"))) {
            file = files.findFirst().orElseThrow();
        }
        List<String> inspect = List.of(Cost.EDDYSTREAM, "inspect", file.toString());
        // The first run builds, and fills the caches.
        Cost.of(inspect);
        Report.line(
                "5 min of a sonic: inspect %.2f s, process %.1f s",
                Cost.of(inspect).wall(), process(network).wall());
    }

    private static double gzip(Days days) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("gzip", "-1", "-c"));
        long bytes = 0;
        for (Path file : days.files()) {
            command.add(file.toString());
            bytes += Files.size(file);
        }
        double cpu = Cost.of(command).cpu();
        Report.line("%s day: %d MB, gzip -1 %.1f CPU s", days, bytes / 1_000_000, cpu);
        return cpu;
    }

    private static void marginal(Days days, int many, boolean everyMethod, double gzip)
            throws IOException, InterruptedException {
        Path longNetwork = days.network(many, everyMethod);
        Cost one = process(days.network(1, everyMethod));
        Cost all = process(longNetwork);
        double perDay = (all.cpu() - one.cpu()) / (many - 1);
        Report.line(
                "  %s: one more day %.1f CPU s (%.2f x gzip), %.1f s on the clock",
                everyMethod ? "every method" : "published methods",
                perDay,
                perDay / gzip,
                (all.wall() - one.wall()) / (many - 1));
        Report.line(
                "    1 day %.1f CPU s, %.1f s, %d MB; %d days %.1f CPU s, %.1f s, %d MB",
                one.cpu(), one.wall(), one.megabytes(), many, all.cpu(), all.wall(), all.megabytes());
    }

    private static Cost process(Path network) throws IOException, InterruptedException {
        String out = Days.ROOT.resolve("out").toString();
        return Cost.of(List.of(Cost.EDDYSTREAM, "process", "--network", network.toString(), "--out", out));
    }
}
