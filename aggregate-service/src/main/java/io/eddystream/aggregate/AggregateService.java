package io.eddystream.aggregate;

import io.eddystream.aggregate.cluster.ClusterShelf;
import io.eddystream.aggregate.explain.Questions;
import io.eddystream.aggregate.live.LiveFeed;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Table;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.platform.kafka.Pipe;
import io.eddystream.platform.kafka.Service;
import io.eddystream.platform.kafka.StreamsService;
import io.eddystream.platform.network.HttpToken;
import io.eddystream.platform.network.Network;
import io.eddystream.schemas.Topic;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One running instance of the aggregate service. */
public final class AggregateService implements Service {
    public static final String NAME = "aggregate";
    public static final String STORE = "results";

    private static final Logger LOG = LoggerFactory.getLogger(AggregateService.class);

    private final StreamsService streams;
    private final ClusterShelf shelf;
    private final Archive archive;
    private final LiveFeed feed;
    private final Questions questions;

    private AggregateService(Network network, KafkaSettings kafka, StreamsService streams) {
        this.streams = streams;
        this.shelf = new ClusterShelf(
                streams.streams(), STORE, kafka, HttpToken.ours().orElse(null));
        this.archive = new Archive(network, shelf);
        this.feed = new LiveFeed(kafka);
        this.questions = new Questions(kafka);
    }

    public static Pipe pipe(Network network) {
        return pipe(network, LOG::warn, false);
    }

    /**
     * @param log receives the messages for the operator
     * @param monitored whether the instruments' health is kept, which is the only state that depends on the wall clock
     */
    static Pipe pipe(Network network, Consumer<String> log, boolean monitored) {
        Notices notices = new Notices(log);
        return new Pipe(
                NAME,
                Stream.concat(Table.TOPICS.stream(), StatusWriter.TOPICS.stream())
                        .toList(),
                List.of(Topic.CLIMATOLOGY, Topic.QUANTITY_CLIMATOLOGIES),
                () -> new AggregateStage(network, notices, monitored),
                List.of(Stores.keyValueStoreBuilder(
                        Stores.persistentKeyValueStore(STORE), Serdes.Bytes(), Serdes.ByteArray())));
    }

    /**
     * Starts in the background. The topics must exist.
     *
     * @param advertised the {@code host:port} at which other instances reach this one's HTTP API; null if it has none
     */
    public static AggregateService start(Network network, KafkaSettings kafka, @Nullable String advertised) {
        Map<String, String> own =
                advertised == null ? Map.of() : Map.of(StreamsConfig.APPLICATION_SERVER_CONFIG, advertised);
        // A single run reports its files by itself, and has no present state.
        Pipe pipe = pipe(network, kafka.durable() ? LOG::warn : LOG::debug, kafka.durable());
        return new AggregateService(network, kafka, StreamsService.start(pipe, kafka, own));
    }

    /** The results of all sites, whichever instance holds them. */
    public Archive archive() {
        return archive;
    }

    public ClusterShelf shelf() {
        return shelf;
    }

    public LiveFeed feed() {
        return feed;
    }

    /** The way to the estimators, for the evidence of a row. */
    public Questions questions() {
        return questions;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public boolean live() {
        return streams.live();
    }

    @Override
    public boolean ready() {
        return streams.ready();
    }

    @Override
    public Optional<Throwable> lastFault() {
        return streams.lastFault();
    }

    @Override
    public void close() {
        feed.close();
        streams.close();
    }
}
