package io.eddystream.app.requests;

import io.eddystream.app.ExitStatus;
import io.eddystream.app.KafkaOptions;
import io.eddystream.app.Text;
import io.eddystream.app.topics.TopicReader;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.platform.kafka.Requests;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.methods.Methods;
import io.eddystream.platform.network.ConfigurationException;
import io.eddystream.platform.network.Spelling;
import io.eddystream.schemas.Request;
import io.eddystream.schemas.Topic;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code reprocess} command. */
@Command(
        name = "reprocess",
        description = "Have a running network compute its stored results again, as after an upgrade.",
        footer = "A changed network file needs only a restart.")
public final class ReprocessCommand implements Callable<Integer> {
    @Option(names = "--site", paramLabel = "ID", description = "Only this site. Default: every site that has records.")
    private @Nullable String site;

    @Mixin
    private Scope scope;

    @Option(names = "--method", paramLabel = "NAME", description = "Only this method.")
    private @Nullable String method;

    @Option(names = "--forgotten", description = "Instead, take back 'forget': read the forgotten files again.")
    private boolean forgotten;

    @Mixin
    private KafkaOptions kafkaOptions;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() {
        Request draft = request(Scope.given("--site", site));
        check(draft);
        KafkaSettings kafka = kafkaOptions.settings(Path.of(""));
        PrintWriter out = spec.commandLine().getOut();
        Collection<String> sites = forgotten ? sitesWithForgotten(draft, kafka) : sitesWithRecords(draft, kafka);
        try (RequestSender sender = new RequestSender(kafka)) {
            for (String id : sites) {
                Request request = request(id);
                sender.publish(request);
                out.println(Text.printable(
                        "Asked to " + (forgotten ? "restore " : "reprocess ") + Scope.describe(request) + '.'));
            }
        }
        out.println("The services do this behind the live data, or when they next run. "
                + (forgotten
                        ? "Only files that are still on disk come back; deleted uploads must be sent again."
                        : "The dashboard shows their progress."));
        out.flush();
        return ExitStatus.DONE;
    }

    private Request request(String siteId) {
        Request request = scope.request(forgotten ? Requests.RESTORE : Requests.REPROCESS, siteId);
        request.setMethod(Scope.given("--method", method));
        return request;
    }

    private void check(Request draft) {
        List<String> methods = Methods.ALL.stream().map(Method::name).distinct().toList();
        if (method != null && forgotten) {
            throw new ConfigurationException("--forgotten restores files, so it takes no --method");
        }
        if (method != null && !methods.contains(method)) {
            throw new ConfigurationException(Spelling.unknown("method", method, methods));
        }
        if (!forgotten && !draft.getFile().isEmpty()) {
            throw new ConfigurationException("--file needs --forgotten; to reprocess a file, give its period");
        }
    }

    private Collection<String> sitesWithRecords(Request draft, KafkaSettings kafka) {
        // Fails at once if the network has not yet run with a release that takes requests.
        new TopicReader(kafka, List.of(Topic.REQUESTS)).close();
        SortedMap<String, SortedSet<String>> known = KnownNames.read(kafka);
        if (known.isEmpty()) {
            throw new ConfigurationException("nothing to reprocess: " + kafka + " has no results and no files");
        }
        if (site != null) {
            if (!known.containsKey(site)) {
                throw new ConfigurationException(Text.printable(Spelling.unknown("site", site, known.keySet())));
            }
            known.keySet().retainAll(Set.of(site));
        }
        String instrument = draft.getInstrument();
        Set<String> instruments = new TreeSet<>();
        known.values().forEach(instruments::addAll);
        known.values().removeIf(ids -> !instrument.isEmpty() && !ids.contains(instrument));
        if (known.isEmpty()) {
            throw new ConfigurationException(Text.printable(Spelling.unknown("instrument", instrument, instruments)));
        }
        return known.keySet();
    }

    private static Collection<String> sitesWithForgotten(Request draft, KafkaSettings kafka) {
        SortedSet<String> sites = new TreeSet<>();
        Deque<String> latest = new ArrayDeque<>();
        try (TopicReader reader = new TopicReader(kafka, List.of(Topic.REQUESTS))) {
            reader.readToEnd(record -> {
                if (Receipts.decoded(record.value()) instanceof Request earlier
                        && earlier.getAction().equals(Requests.FORGET)) {
                    latest.addFirst(Scope.describe(earlier));
                    if (overlap(draft, earlier)) {
                        sites.add(earlier.getSite());
                    }
                }
                return true;
            });
        }
        if (sites.isEmpty()) {
            throw new ConfigurationException(Text.printable("nothing to restore: "
                    + (latest.isEmpty()
                            ? "nothing has been forgotten"
                            : "that was not forgotten, unlike "
                                    + latest.stream().distinct().limit(10).collect(Collectors.joining("; ")))));
        }
        return sites;
    }

    private static boolean overlap(Request one, Request other) {
        return Stream.<Function<Request, String>>of(Request::getSite, Request::getInstrument, Request::getFile)
                        .allMatch(name -> name.apply(one).isEmpty()
                                || name.apply(other).isEmpty()
                                || name.apply(one).equals(name.apply(other)))
                && Requests.span(one).overlaps(Requests.span(other));
    }
}
