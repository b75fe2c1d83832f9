package io.eddystream.app.server;

import io.eddystream.aggregate.AggregateService;
import io.eddystream.app.Eddystream;
import io.eddystream.app.ExitStatus;
import io.eddystream.app.Lifetime;
import io.eddystream.app.MemoryGuard;
import io.eddystream.app.http.Endpoint;
import io.eddystream.app.http.HttpServer;
import io.eddystream.estimator.EstimatorOptions;
import io.eddystream.estimator.EstimatorService;
import io.eddystream.ingest.live.LiveIngest;
import io.eddystream.platform.kafka.Connection;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.platform.kafka.Running;
import io.eddystream.platform.kafka.Service;
import io.eddystream.platform.kafka.StreamsService;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Network;
import io.eddystream.qc.QcService;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.RetriableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One process that runs some of the services beside an HTTP server, until it is stopped or a service dies. */
final class Server implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Server.class);
    private static final long WATCH_MILLIS = 200;

    private final Lifetime lifetime = new Lifetime();
    private final Running services = HttpServer.services();
    private final Network network;
    private final Endpoint endpoint;
    private final CompletableFuture<Void> listening;

    Server(Network network, DataFolder data, Endpoint endpoint) {
        this.network = network;
        this.endpoint = endpoint;
        MemoryGuard.start();
        lifetime.own(data);
        System.setProperty("java.io.tmpdir", data.scratch().toAbsolutePath().toString());
        this.listening = HttpServer.start(endpoint);
    }

    /** Keeps something open until the services that are started after it have stopped. */
    <R extends AutoCloseable> R own(R resource) {
        return lifetime.own(resource);
    }

    /**
     * Waits for Kafka as long as it takes, as a remote site must.
     *
     * @param topicSetup checks and creates the topics; it is repeated until Kafka answers
     * @param check makes the check of whether Kafka still answers
     */
    void connect(KafkaSettings kafka, Runnable topicSetup, Function<KafkaSettings, Connection> check)
            throws InterruptedException {
        while (!tryToRun(kafka, topicSetup)) {
            Thread.sleep(2000);
        }
        // Anything that a service counted before the HTTP server had its registry would be missing from the metrics.
        listening.join();
        lifetime.own(services);
        services.add(check.apply(kafka));
    }

    private static boolean tryToRun(KafkaSettings kafka, Runnable topicSetup) {
        try {
            topicSetup.run();
            return true;
        } catch (KafkaException e) {
            boolean unresolved = e.getCause() instanceof ConfigException cause
                    && String.valueOf(cause.getMessage()).contains("No resolvable bootstrap");
            if (!(e instanceof RetriableException) && !unresolved) {
                throw e;
            }
            LOG.warn("waiting for {}", kafka, e);
            return false;
        }
    }

    void startIngest(KafkaSettings kafka) {
        services.add(LiveIngest.start(network, kafka));
    }

    void startQc(KafkaSettings kafka) {
        QcService.notices(network).forEach(LOG::info);
        services.add(StreamsService.start(QcService.pipe(network), kafka));
    }

    void startEstimator(Kind kind, KafkaSettings kafka, EstimatorOptions options, Map<String, ?> own) {
        StreamsService running = services.add(StreamsService.start(
                kind == Kind.SONIC
                        ? EstimatorService.sonic(network, options)
                        : EstimatorService.lidar(network, options),
                kafka,
                own));
        lifetime.own(EstimatorService.answerQuestions(kind, network, options, running, kafka));
    }

    void startAggregate(KafkaSettings kafka, String advertised) {
        services.add(AggregateService.start(network, kafka, advertised));
    }

    /**
     * Returns the exit status when a service has died. A signal ends the process without a return.
     *
     * @param whenReady run once, when every service is working
     */
    int run(Runnable whenReady) throws InterruptedException {
        HttpServer.open();
        LOG.info("listening on {}", endpoint.url());
        boolean announced = false;
        while (!lifetime.ending()) {
            Optional<Service> dead =
                    services.all().stream().filter(s -> !s.live()).findFirst();
            if (dead.isPresent() && !lifetime.ending()) {
                LOG.error(
                        "{} has stopped: {}",
                        dead.get().name(),
                        dead.get().lastFault().map(Eddystream::explain).orElse("cause unknown"));
                return ExitStatus.FAILED;
            }
            if (!announced && services.all().stream().allMatch(Service::ready)) {
                announced = true;
                whenReady.run();
            }
            Thread.sleep(WATCH_MILLIS);
        }
        return ExitStatus.DONE;
    }

    @Override
    public void close() {
        lifetime.close();
    }
}
