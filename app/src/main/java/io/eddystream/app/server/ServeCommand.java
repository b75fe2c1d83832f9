package io.eddystream.app.server;

import io.eddystream.app.KafkaOptions;
import io.eddystream.app.NetworkOption;
import io.eddystream.app.http.Endpoint;
import io.eddystream.app.http.HttpOptions;
import io.eddystream.platform.kafka.Connection;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.platform.kafka.TopicPlan;
import io.eddystream.platform.network.ConfigurationException;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.Site;
import io.eddystream.platform.network.Spelling;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code serve} command. */
@Command(name = "serve", description = "Run one service against a Kafka cluster.")
public final class ServeCommand implements Callable<Integer> {
    private static final int USUAL_PARTITIONS = 12;

    @Parameters(paramLabel = "SERVICE", description = "ingest, qc, estimator or aggregate.")
    private Role role;

    @Mixin
    private NetworkOption networkOption;

    @Mixin
    private KafkaOptions kafkaOptions;

    @Mixin
    private StorageOptions storage;

    @Mixin
    private HttpOptions http;

    @Mixin
    private MethodChoice methods;

    @Option(names = "--site", paramLabel = "ID", split = ",", description = "ingest: read only these sites' files.")
    private @Nullable List<String> sites;

    @Option(
            names = "--advertise",
            paramLabel = "HOST:PORT",
            description = "aggregate: where other instances reach this one. Default: where it listens.")
    private @Nullable String advertised;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws InterruptedException {
        refuseUnless(Role.INGEST, "--site");
        refuseUnless(Role.AGGREGATE, "--advertise");
        refuseUnless(Role.ESTIMATOR, "--only", "--except", "--kind");
        List<Kind> kinds = methods.kinds();
        Network network = chosenSites(networkOption.read());
        TopicPlan topics = storage.topics(USUAL_PARTITIONS);
        Endpoint endpoint = http.endpoint(role.usualPort());
        DataFolder data = DataFolder.claimNumbered(storage.data(), role + methods.folderSuffix());
        KafkaSettings kafka = kafkaOptions.settings(data.path().resolve("state"));
        try (Server server = new Server(network, data, endpoint)) {
            server.connect(
                    kafka,
                    () -> setUp(topics, kafka),
                    role == Role.INGEST ? Connection::overSlowLink : Connection::new);
            switch (role) {
                case INGEST -> server.startIngest(kafka);
                case QC -> server.startQc(kafka);
                case ESTIMATOR ->
                    kinds.forEach(
                            kind -> server.startEstimator(kind, kafka, methods.options(storage.horizon()), Map.of()));
                case AGGREGATE -> server.startAggregate(kafka, advertised == null ? endpoint.authority() : advertised);
            }
            return server.run(() -> spec.commandLine().getErr().println(role + " is ready at " + endpoint.url()));
        }
    }

    private void setUp(TopicPlan topics, KafkaSettings kafka) {
        topics.create(kafka);
        // The other services need not be given the horizon.
        if (role == Role.ESTIMATOR) {
            topics.retentionWarnings(kafka).forEach(LoggerFactory.getLogger(ServeCommand.class)::warn);
        }
    }

    private void refuseUnless(Role owner, String... options) {
        for (String option : options) {
            if (role != owner && spec.commandLine().getParseResult().hasMatchedOption(option)) {
                throw new ConfigurationException(option + " is an option of 'serve " + owner + "'");
            }
        }
    }

    private Network chosenSites(Network all) {
        if (sites == null) {
            return all;
        }
        List<String> known = all.sites().stream().map(Site::id).toList();
        List<Site> chosen = sites.stream()
                .map(id -> all.site(id)
                        .orElseThrow(
                                () -> new ConfigurationException("--site: " + Spelling.unknown("site", id, known))))
                .toList();
        return new Network(all.directory(), all.name(), all.simulated(), chosen);
    }
}
