package io.eddystream.app.calibrate;

import io.eddystream.aggregate.store.Archive;
import io.eddystream.app.ExitStatus;
import io.eddystream.app.NetworkOption;
import io.eddystream.app.batch.BatchRun;
import io.eddystream.platform.network.ConfigurationException;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Site;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The {@code calibrate} command. */
@Command(
        name = "calibrate",
        description =
                "Find each sonic's planar fit and each lidar's sample lengths, and print them for the network file.")
public final class CalibrateCommand implements Callable<Integer> {
    private static final int MOST_TRIALS = 40;

    @Mixin
    private NetworkOption networkOption;

    @Option(
            names = "--trials",
            paramLabel = "N",
            description = "Sample lengths to try. Each reads the lidar's files once; 0 gives only planar fits.")
    private int trials = 10;

    @Option(names = "--smoothing", paramLabel = "SECONDS", description = "The running mean before comparing.")
    private double smoothing = 1800;

    @Option(names = "--min-hours", paramLabel = "HOURS", description = "The comparison that a class and height need.")
    private double leastHours = 1;

    @Option(
            names = "--height-tolerance",
            paramLabel = "SHARE",
            description = "How far a gate may lie from a sonic, as a share of the sonic's height.")
    private double heightTolerance = 0.2;

    @Option(
            names = "--max-tilt-error",
            paramLabel = "DEGREES",
            description = "The standard error above which a planar fit is withheld.")
    private double mostTiltError = 0.5;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        require(trials == 0 || (trials >= 2 && trials <= MOST_TRIALS), "--trials is 0, or 2 to " + MOST_TRIALS);
        require(smoothing >= 30 && smoothing <= 86_400, "--smoothing is 30 to 86400 seconds");
        require(leastHours >= 0 && heightTolerance >= 0, "--min-hours and --height-tolerance cannot be negative");
        require(mostTiltError > 0, "--max-tilt-error must be positive");
        TrialNetwork network = new TrialNetwork(networkOption.read(), trials);
        if (network.sites().isEmpty()) {
            throw new ConfigurationException(networkOption.file() + " has no sonic, and calibration needs one");
        }
        PrintWriter err = spec.commandLine().getErr();
        network.original().sites().stream()
                .filter(site -> site.instruments(Kind.SONIC).isEmpty())
                .forEach(site -> err.println("note: site " + site.id() + " has no sonic and is left out"));
        try (BatchRun run = BatchRun.of(network.build(), List.of(), err)) {
            run.problems().distinct().forEach(err::println);
            boolean found = false;
            for (Site site : network.sites()) {
                found |= print(run.archive(), network, site);
            }
            if (!found) {
                err.println("eddystream: the data were not enough to calibrate anything");
                return ExitStatus.FAILED;
            }
            return run.lostInput() ? ExitStatus.INPUT_LOST : ExitStatus.DONE;
        }
    }

    private boolean print(Archive archive, TrialNetwork network, Site site) {
        PrintWriter out = spec.commandLine().getOut();
        boolean found = false;
        for (Instrument sonic : site.instruments(Kind.SONIC)) {
            found |= new PlaneReport(archive, mostTiltError, out).print(sonic);
        }
        if (!network.lidars(site).isEmpty()) {
            LidarSonicComparison comparison = new LidarSonicComparison(archive, site, smoothing, heightTolerance);
            for (Instrument lidar : network.lidars(site)) {
                int[] lengths = network.lengths(lidar);
                found |= new LengthReport(3600 * leastHours, out)
                        .print(lidar, lengths, comparison.curves(lidar, lengths));
            }
        }
        out.flush();
        return found;
    }

    private void require(boolean condition, String rule) {
        if (!condition) {
            throw new ParameterException(spec.commandLine(), rule);
        }
    }
}
