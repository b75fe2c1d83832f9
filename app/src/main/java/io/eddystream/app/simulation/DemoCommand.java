package io.eddystream.app.simulation;

import io.eddystream.app.Folders;
import io.eddystream.app.Lifetime;
import io.eddystream.app.Text;
import io.eddystream.app.server.AllInOne;
import io.eddystream.platform.kafka.TopicPlan;
import io.eddystream.platform.network.NetworkFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code demo} command. */
@Command(name = "demo", description = "Run everything on three simulated sites: some days of history, then live data.")
public final class DemoCommand implements Callable<Integer> {
    /** Nothing arrives late in the demo, so its samples need not be kept for long. */
    private static final Duration HORIZON = Duration.ofHours(4);

    @Option(names = "--days", paramLabel = "N", description = "Days of history.")
    private int days = 3;

    @Mixin
    private AllInOne allInOne;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException, InterruptedException {
        OptionChecks.check("--days", days, 1, 30);
        PrintWriter err = spec.commandLine().getErr();
        try (Lifetime lifetime = new Lifetime()) {
            Path folder = Files.createTempDirectory("eddystream-demo-");
            lifetime.own(() -> Folders.delete(folder));
            err.println("All data in this demo are SIMULATED: three sites, " + Text.count(days, "day")
                    + " of history (newest first), then live.");
            err.println("They are in " + folder + " until it stops.");
            err.flush();
            DemoFileWriter feed =
                    lifetime.own(new DemoFileWriter(folder.resolve("files"), Instant.now(), 24 * days, err));
            // On Ctrl-C the server shuts down on a thread of its own, and needs the folder until it has done so.
            CountDownLatch serverStopped = new CountDownLatch(1);
            lifetime.own(() -> serverStopped.await(1, TimeUnit.MINUTES));
            try {
                TopicPlan topics = new TopicPlan(AllInOne.PARTITIONS, HORIZON);
                return allInOne.run(NetworkFile.read(feed.start()), folder.resolve("data"), topics, err);
            } finally {
                serverStopped.countDown();
            }
        }
    }
}
