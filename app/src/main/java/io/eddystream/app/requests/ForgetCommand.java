package io.eddystream.app.requests;

import io.eddystream.app.ExitStatus;
import io.eddystream.app.KafkaOptions;
import io.eddystream.app.Text;
import io.eddystream.platform.kafka.Cluster;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.platform.kafka.Requests;
import io.eddystream.platform.network.ConfigurationException;
import io.eddystream.platform.network.Spelling;
import io.eddystream.schemas.Request;
import io.eddystream.schemas.Topic;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.SortedSet;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code forget} command. */
@Command(
        name = "forget",
        description = "Remove a file, a period, an instrument or a site from a running network's results.",
        footer = "It shows what will go, and asks first. 'reprocess --forgotten' reads watched files again.")
public final class ForgetCommand implements Callable<Integer> {
    @Option(names = "--site", paramLabel = "ID", required = true, description = "The site.")
    private String site;

    @Mixin
    private Scope scope;

    @Option(names = "--yes", description = "Do not ask.")
    private boolean yes;

    @Option(names = "--unlisted", description = "Go on even if the topics have no record of the instrument or file.")
    private boolean unlisted;

    @Option(
            names = "--wait",
            paramLabel = "SECONDS",
            defaultValue = "120",
            description = "How long to wait for the estimators to finish.")
    private int waitSeconds;

    @Mixin
    private KafkaOptions kafkaOptions;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Request draft = scope.request(Requests.FORGET, Scope.given("--site", site));
        KafkaSettings kafka = kafkaOptions.settings(Path.of(""));
        try (Receipts receipts = new Receipts(kafka)) {
            Cluster cluster = Cluster.of(kafka, Topic.REQUESTS);
            StoredInput input = StoredInput.scan(cluster, draft);
            ForgetPreview preview = new ForgetPreview(draft, input, StoredResults.scan(cluster, draft, input));
            refuseIfEmpty(preview, kafka);
            preview.removed().forEach(this::say);
            preview.remaining().forEach(this::say);
            if (!yes && !isConfirmed()) {
                say("Nothing was forgotten.");
                return ExitStatus.FAILED;
            }
            // A request is for what arrived before its time, and the answer may have taken long.
            Request request = scope.request(Requests.FORGET, site);
            try (RequestSender sender = new RequestSender(kafka)) {
                sender.publish(request);
                sender.withdraw(input);
            }
            say("The request is published.");
            SortedSet<String> silent = receipts.await(request, Duration.ofSeconds(waitSeconds));
            if (silent.isEmpty()) {
                sayOutcome(preview, StoredResults.scan(cluster, request, input).count());
            } else {
                say("No answer yet from " + String.join(" and ", silent) + ". The request stays on the topic "
                        + kafka.name(Topic.REQUESTS) + ", and each service carries it out when it runs.");
            }
            return ExitStatus.DONE;
        }
    }

    private void refuseIfEmpty(ForgetPreview preview, KafkaSettings kafka) {
        if (!preview.isEmpty() || unlisted || preview.mayBeUnlisted()) {
            return;
        }
        String cause = preview.hasSite()
                ? preview.mismatch() + ". If it is right as given, add --unlisted"
                : Spelling.unknown("site", site, KnownNames.read(kafka).keySet());
        throw new ConfigurationException(Text.printable("nothing to forget: " + cause));
    }

    private boolean isConfirmed() throws IOException {
        Reader terminal = Confirmation.terminal()
                .orElseThrow(() -> new ConfigurationException(
                        "nothing was forgotten, since there is no terminal to ask on; add --yes to go on"));
        return Confirmation.ask("Forget this?", terminal, spec.commandLine().getOut());
    }

    private void sayOutcome(ForgetPreview preview, long left) {
        String counts = " Of " + Text.count(preview.results().count(), "result") + " in its times, "
                + (left == 0
                        ? "none is left."
                        : String.format(Locale.ROOT, "those from other samples are left: %,d.", left));
        say("The estimators have carried it out." + (preview.results().count() == 0 ? "" : counts));
        say("Results that have other samples too, and the climatologies, are now being revised.");
    }

    private void say(String line) {
        spec.commandLine().getOut().println(Text.printable(line));
        spec.commandLine().getOut().flush();
    }
}
