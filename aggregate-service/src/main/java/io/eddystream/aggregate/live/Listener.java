package io.eddystream.aggregate.live;

import java.util.concurrent.CompletionStage;

/** One client of the {@link LiveFeed}. No call may block; a stage completes when the client has taken the text. */
public interface Listener {
    /** @param data JSON on one line */
    CompletionStage<?> event(String name, String data);

    /** Says that the feed is listening. */
    CompletionStage<?> heartbeat();

    boolean isClosed();

    void close();
}
