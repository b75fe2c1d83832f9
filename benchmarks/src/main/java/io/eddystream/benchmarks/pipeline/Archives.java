package io.eddystream.benchmarks.pipeline;

import io.eddystream.benchmarks.Report;
import io.eddystream.turbulence.numerics.Ranks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The cost of one more day in {@code process}, beside gzip's on the same files; growth with the archive; start-up. */
public final class Archives {
    private static final int MANY_DAYS = 10;
    private static final int START_UPS = 5;

    private Archives() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        startUp();
        for (Days days : Days.values()) {
            Report.line(
                    "%s day: %d MB",
                    days,
                    days.files().stream()
                                    .mapToLong(file -> file.toFile().length())
                                    .sum()
                            / 1_000_000);
            if (arguments.length == 0 || arguments[0].equals("published")) {
                marginal(days, false);
            }
            if (arguments.length == 0 || arguments[0].equals("every")) {
                marginal(days, true);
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

        Report.line(
                "5 min of a sonic: inspect %.2f s, process %.1f s",
                medianSeconds(inspect), medianSeconds(processing(network)));
    }

    private static double gzip(Days days) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("gzip", "-1", "-c"));
        days.files().forEach(file -> command.add(file.toString()));
        return Cost.of(command).cpu();
    }

    private static void marginal(Days days, boolean everyMethod) throws IOException, InterruptedException {
        Path longNetwork = days.network(MANY_DAYS, everyMethod);
        // Before and after, since the speed of a shared machine drifts.
        double gzipBefore = gzip(days);
        Cost one = Cost.of(processing(days.network(1, everyMethod)));
        Cost all = Cost.of(processing(longNetwork));
        double gzip = (gzipBefore + gzip(days)) / 2;
        double perDay = (all.cpu() - one.cpu()) / (MANY_DAYS - 1);
        Report.line(
                "  %s: one more day %.1f CPU s (%.2f x the %.1f of gzip -1), %.1f s on the clock",
                everyMethod ? "every method" : "published methods",
                perDay,
                perDay / gzip,
                gzip,
                (all.wall() - one.wall()) / (MANY_DAYS - 1));
        Report.line(
                "    1 day %.1f CPU s, %.1f s, %d MB; %d days %.1f CPU s, %.1f s, %d MB",
                one.cpu(), one.wall(), one.megabytes(), MANY_DAYS, all.cpu(), all.wall(), all.megabytes());
    }

    private static double medianSeconds(List<String> command) throws IOException, InterruptedException {
        double[] seconds = new double[START_UPS];
        for (int run = 0; run < seconds.length; run++) {
            seconds[run] = Cost.of(command).wall();
        }
        return Ranks.median(seconds);
    }

    private static List<String> processing(Path network) {
        String out = Days.ROOT.resolve("out").toString();
        return List.of(Cost.EDDYSTREAM, "process", "--network", network.toString(), "--out", out);
    }
}
