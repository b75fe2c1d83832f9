package io.eddystream.platform.kafka;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Checks whether Kafka answers. Readiness needs this check, because a Streams application reports that it is running
 * throughout an outage.
 */
public final class Connection implements Service {
    private static final Logger LOG = LoggerFactory.getLogger(Connection.class);
    private static final int PATIENCE_MILLIS = 5000;
    private static final int PAUSE_MILLIS = 2000;

    /** On a slow link an answer waits behind the data, and each question and reconnection takes room from them. */
    private static final int SLOW_PATIENCE_MILLIS = 90_000;

    private static final int SLOW_PAUSE_MILLIS = 20_000;

    private final KafkaSettings kafka;
    private final Admin admin;
    private final int patience;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private volatile boolean answering = true;

    public Connection(KafkaSettings kafka) {
        this(kafka, PATIENCE_MILLIS, PAUSE_MILLIS);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The check handles its own faults, and ends with the timer.
    private Connection(KafkaSettings kafka, int patience, int pause) {
        this.patience = patience;
        this.kafka = kafka;
        this.admin = Admin.create(kafka.client(Map.of(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, patience)));
        timer.scheduleWithFixedDelay(this::check, pause, pause, TimeUnit.MILLISECONDS);
    }

    /** A check that asks seldom and waits long, for a site's ingest. */
    public static Connection overSlowLink(KafkaSettings kafka) {
        return new Connection(kafka, SLOW_PATIENCE_MILLIS, SLOW_PAUSE_MILLIS);
    }

    private void check() {
        try {
            admin.describeCluster(new DescribeClusterOptions().timeoutMs(patience))
                    .clusterId()
                    .get();
            if (!answering) {
                LOG.info("{} answers again", kafka);
            }
            answering = true;
        } catch (ExecutionException e) {
            if (answering) {
                LOG.warn("{} does not answer; work goes on when it does", kafka, e.getCause());
            }
            answering = false;
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public String name() {
        return "kafka";
    }

    @Override
    public boolean live() {
        return true;
    }

    @Override
    public boolean ready() {
        return answering;
    }

    @Override
    public void close() {
        timer.shutdownNow();
        admin.close(Duration.ZERO);
    }
}
