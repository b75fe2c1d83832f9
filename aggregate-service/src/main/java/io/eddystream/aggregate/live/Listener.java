package io.eddystream.aggregate.live;

import java.util.concurrent.CompletionStage;

/**
 * One client of the {@link LiveFeed}. No call may block. A returned stage completes when the client has received the
 * text.
 */
public interface Listener {
    /** @param data JSON on one line */
    CompletionStage<?> event(String name, String data);

    /** Tells the client that the feed is still listening. */
    CompletionStage<?> heartbeat();

    boolean isClosed();

    /** Ends the stream after what has been sent. */
    void close();

    /** Ends the stream at once, and frees what the client has not received. The client must be able to tell. */
    default void abort() {
        close();
    }
}
