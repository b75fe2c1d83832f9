package io.eddystream.aggregate;

import static io.eddystream.aggregate.Requests.query;
import static io.eddystream.aggregate.Requests.text;
import static io.eddystream.aggregate.Results.HOUR;
import static io.eddystream.aggregate.Results.MINUTE;
import static io.eddystream.aggregate.Results.T0;
import static io.eddystream.aggregate.Results.epsilon;
import static io.eddystream.aggregate.Results.flux;
import static io.eddystream.aggregate.Results.level;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.eddystream.aggregate.Results.Input;
import io.eddystream.aggregate.api.Answer;
import io.eddystream.aggregate.api.Endpoints;
import io.eddystream.aggregate.api.HealthResponse;
import io.eddystream.aggregate.cluster.ClusterShelf;
import io.eddystream.aggregate.live.Listener;
import io.eddystream.aggregate.live.LiveFeed;
import io.eddystream.aggregate.store.Table;
import io.eddystream.broker.EmbeddedBroker;
import io.eddystream.platform.kafka.Drain;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.platform.kafka.TopicPlan;
import io.eddystream.platform.network.Network;
import io.eddystream.schemas.Topic;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Metrics;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests two instances on a real broker, with four partitions. */
class TwoInstancesTest {
    private static final List<String> SITES =
            IntStream.range(0, 12).mapToObj(i -> "site" + i).toList();
    /** It lacks half of the sites, which an instance must find in the stores. */
    private static final Network NETWORK = Results.network(SITES.stream()
            .limit(6)
            .map(site -> "  - {id: " + site + ", instruments: [{id: mast, model: csat3, height: 10}]}\n")
            .collect(Collectors.joining("", "sites:\n", "")));

    private static final List<Answer.Endpoint> ENDPOINTS = List.of(
            Endpoints.results(Table.EPSILON),
            Endpoints.climatology("obukhov"),
            Endpoints::sites,
            Endpoints.files("site0", "mast"),
            Endpoints.files("site11", "mast"));

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;

    /** A service with a minimal HTTP server for requests from the other instance. */
    private static final class Instance implements AutoCloseable {
        final HttpServer http = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        final AggregateService service;

        Instance(String name) throws IOException {
            service = AggregateService.start(
                    NETWORK, kafka(name), "127.0.0.1:" + http.getAddress().getPort());
            http.createContext(ClusterShelf.PAGE_PATH, exchange -> {
                Answer answer = page(exchange.getRequestURI().getQuery());
                exchange.getResponseHeaders().set("Connection", "close");
                exchange.sendResponseHeaders(answer.status(), answer.whole().length);
                answer.body().accept(exchange.getResponseBody());
                exchange.close();
            });
            http.start();
        }

        Answer page(String parameters) {
            return Answer.orError(() -> Endpoints.page(service.shelf(), query(parameters)));
        }

        long ownSites() {
            return SITES.stream()
                    .filter(site -> page("from=00&to=01&site=" + site).status() == 200)
                    .count();
        }

        /** False for a 503. Any other answer must be complete and correct. */
        boolean answers(List<String> expected) {
            for (int i = 0; i < expected.size(); i++) {
                Answer answer = Answer.to(ENDPOINTS.get(i), service.archive(), query("format=csv"));
                if (answer.status() == 503) {
                    return false;
                }
                assertThat(text(answer)).isEqualTo(expected.get(i));
            }
            return true;
        }

        @Override
        public void close() {
            http.stop(0);
            service.close();
        }
    }

    @BeforeAll
    static void startBroker() {
        broker = EmbeddedBroker.start(
                folder.resolve("broker"), EmbeddedBroker.freePort(), Map.of("group.min.session.timeout.ms", "1000"));
        TopicPlan.of(4).create(kafka("admin"));
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    private static KafkaSettings kafka(String name) {
        return new KafkaSettings(
                broker.address(),
                Topic.DEFAULT_PREFIX,
                folder.resolve(name),
                Map.of("consumer.session.timeout.ms", "2000", "consumer.heartbeat.interval.ms", "200"));
    }

    private static void send(KafkaProducer<String, byte[]> producer, Input input) {
        producer.send(
                new ProducerRecord<>(Topic.DEFAULT_PREFIX + input.topic().label(), input.key(), input.value()),
                (sent, fault) -> {});
    }

    private static void await(BooleanSupplier condition) throws InterruptedException {
        for (int tries = 0; !condition.getAsBoolean(); tries++) {
            assertThat(tries).as("tries").isLessThan(3000);
            Thread.sleep(20);
        }
    }

    @Test
    void eachAnswersForAllSitesOrNotAtAll() throws Exception {
        List<String> expected = publish();
        try (Instance first = new Instance("first")) {
            try (Drain drain = new Drain(kafka("drain"))) {
                drain.await(
                        AggregateService.pipe(NETWORK),
                        () -> assertThat(first.service.live()).isTrue());
            }
            await(() -> first.answers(expected));

            try (Instance second = new Instance("second")) {
                await(() -> {
                    boolean firstAnswers = first.answers(expected);
                    return second.answers(expected) && firstAnswers && second.ownSites() > 0 && first.ownSites() > 0;
                });
                assertThat(first.ownSites()).isLessThan(SITES.size());
                await(() -> bothKnowTheHealthOfAllSites(first, second));
                second.http.stop(0);
                assertThat(first.answers(expected))
                        .as("while its peer is silent")
                        .isFalse();
            }
            await(() -> first.answers(expected));
            assertThat(first.ownSites()).isEqualTo(SITES.size());
            assertThat(healthGauges()).hasSize(NETWORK.sites().size());
        }
        assertThat(healthGauges()).isEmpty();
    }

    private static boolean bothKnowTheHealthOfAllSites(Instance... instances) {
        return healthGauges().size() == NETWORK.sites().size()
                && Stream.of(instances)
                        .map(one ->
                                Answer.to(HealthResponse::of, one.service.archive(), query("state=archive&format=csv")))
                        .allMatch(answer -> text(answer).lines().count()
                                == 1 + NETWORK.sites().size());
    }

    private static Collection<Gauge> healthGauges() {
        return Metrics.globalRegistry.find("eddystream.instrument.state").gauges();
    }

    /** Returns the answers of one undisturbed instance. */
    private static List<String> publish() {
        Random random = new Random(1);
        try (TestTopology topology = new TestTopology(NETWORK);
                KafkaProducer<String, byte[]> producer = kafka("producer").producer(Map.of())) {
            for (String site : SITES) {
                for (long start = T0; start < T0 + 2 * HOUR; start += 30 * MINUTE) {
                    for (Input input : List.of(
                            epsilon(site + "/mast/probe-fit", start, 10 * MINUTE, level(10.0, random.nextDouble())),
                            flux(site + "/mast", start, 100 * random.nextGaussian()),
                            Statuses.file(site + "/mast", start + ".dat", "ok"))) {
                        topology.send(input);
                        send(producer, input);
                    }
                }
            }
            return ENDPOINTS.stream()
                    .map(endpoint -> text(Answer.to(endpoint, topology.archive(), query("format=csv"))))
                    .toList();
        }
    }

    @Test
    void theLiveFeedHasOnlyWhatIsNewCommittedAndWanted() throws Exception {
        Recorder listener = new Recorder(new CopyOnWriteArrayList<>());
        Input kept = epsilon("plain/lidar/probe-fit", T0, MINUTE, level(100.0, 0.25), level(200.0, 0.5));
        try (LiveFeed feed = new LiveFeed(kafka("feed"));
                TestTopology topology = new TestTopology();
                KafkaProducer<String, byte[]> producer =
                        kafka("producer").producer(Map.of("transactional.id", "test"))) {
            producer.initTransactions();
            Endpoints.stream(topology.archive(), query("site=plain&height=100"), feed, listener);
            await(() -> listener.events().contains("heartbeat"));

            producer.beginTransaction();
            send(producer, epsilon("plain/lidar/probe-fit", T0, MINUTE, level(100.0, 9)));
            producer.flush();
            producer.abortTransaction();
            producer.beginTransaction();
            send(producer, epsilon("hill/mast/probe-fit", T0, MINUTE, level(100.0, 9)));
            send(producer, new Input(kept.topic(), kept.key(), new byte[] {7}));
            send(producer, kept);
            send(producer, kept.withdrawn());
            producer.commitTransaction();
            await(() -> listener.events().stream().anyMatch(event -> event.startsWith("withdrawn")));
        }
        List<String> events = listener.events().stream()
                .filter(event -> !event.equals("heartbeat"))
                .toList();
        assertThat(events).hasSize(3).endsWith("closed");
        assertThat(events.get(0))
                .startsWith("epsilon [{")
                .containsOnlyOnce("\"epsilon\":")
                .contains("\"epsilon\":0.25");
    }

    private record Recorder(List<String> events) implements Listener {
        @Override
        public CompletionStage<?> event(String name, String data) {
            return CompletableFuture.completedStage(events.add(name + " " + data));
        }

        @Override
        public CompletionStage<?> heartbeat() {
            return CompletableFuture.completedStage(events.add("heartbeat"));
        }

        @Override
        public boolean isClosed() {
            return false;
        }

        @Override
        public void close() {
            events.add("closed");
        }
    }
}
