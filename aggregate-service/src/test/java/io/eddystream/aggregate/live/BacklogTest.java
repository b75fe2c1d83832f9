package io.eddystream.aggregate.live;

import static io.eddystream.aggregate.Results.MINUTE;
import static io.eddystream.aggregate.Results.T0;
import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.ResultKey;
import io.eddystream.aggregate.store.SeriesId;
import io.eddystream.aggregate.store.Table;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BacklogTest {
    private static final ResultKey KEY =
            new ResultKey(new SeriesId(Table.EPSILON, "s", "i", "probe-fit"), new Period(T0, T0 + MINUTE));

    /** Over twice the budget, at the 1 KiB that each event counts at least. */
    private static final int EVENTS = 20_000;

    private final List<Subscription> subscriptions = new ArrayList<>();

    /** A client that receives an event only when it is told to read. */
    private static final class Client implements Listener {
        final Queue<CompletableFuture<Void>> unread = new ConcurrentLinkedQueue<>();
        int offered;
        String end = "";

        void read() {
            for (CompletableFuture<Void> next = unread.poll(); next != null; next = unread.poll()) {
                next.complete(null);
            }
        }

        @Override
        public CompletionStage<?> event(String name, String data) {
            CompletableFuture<Void> received = new CompletableFuture<>();
            unread.add(received);
            offered++;
            return received;
        }

        @Override
        public CompletionStage<?> heartbeat() {
            return event("", "");
        }

        @Override
        public boolean isClosed() {
            return false;
        }

        @Override
        public void close() {
            end += "closed";
        }

        @Override
        public void abort() {
            end += "aborted";
        }
    }

    private Client connect() {
        Client client = new Client();
        subscriptions.add(new Subscription(Set.of(Table.EPSILON), Filter.ALL, client));
        return client;
    }

    private void sendToAll(Backlog backlog) {
        for (Subscription subscription : subscriptions) {
            backlog.makeRoom();
            subscription.withdraw(KEY);
        }
    }

    @Test
    void clientsThatDoNotReadShareOneBudgetAndAreDropped() {
        Client fast = connect();
        List<Client> stalled = Stream.generate(this::connect).limit(20).toList();
        Backlog backlog = new Backlog(subscriptions, Duration.ZERO);
        for (int event = 0; event < EVENTS; event++) {
            sendToAll(backlog);
            fast.read();
        }
        subscriptions.forEach(Subscription::close);
        assertThat(fast.offered).isEqualTo(EVENTS);
        assertThat(fast.end).isEqualTo("closed");
        assertThat(stalled).extracting(client -> client.end).containsOnly("aborted");
        assertThat(1024 * stalled.stream().mapToLong(client -> client.offered).sum())
                .isBetween(Backlog.BUDGET_BYTES / 2, Backlog.BUDGET_BYTES);
    }

    @Test
    void aBurstWaitsForAClientThatReads() throws InterruptedException {
        Client client = connect();
        Backlog backlog = new Backlog(subscriptions, Duration.ofMinutes(1));
        Thread feed = new Thread(() -> IntStream.range(0, EVENTS).forEach(event -> sendToAll(backlog)));
        feed.start();
        while (feed.isAlive()) {
            // It reads only when the budget is spent.
            if (subscriptions.get(0).unsentBytes() >= Backlog.BUDGET_BYTES) {
                client.read();
            }
            feed.join(1);
        }
        assertThat(client.offered).isEqualTo(EVENTS);
        assertThat(client.end).isEmpty();
    }

    @Test
    void aStreamThatEndsWithUnsentEventsIsAborted() {
        Client client = connect();
        subscriptions.get(0).withdraw(KEY);
        subscriptions.get(0).close();
        assertThat(client.end).isEqualTo("aborted");
    }
}
