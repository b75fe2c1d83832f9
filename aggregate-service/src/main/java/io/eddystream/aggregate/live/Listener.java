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

    void close();
}
