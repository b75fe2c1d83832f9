package io.eddystream.estimator.engine;

import io.eddystream.schemas.Keys;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Request;
import io.eddystream.schemas.Topic;
import org.jspecify.annotations.Nullable;

/** Where a task's records and dead letters go. */
interface Output {
    void send(Topic topic, String key, byte @Nullable [] value);

    default void send(Request request) {
        send(Topic.REQUESTS, Keys.of(request), Records.encode(request));
    }

    void reportFault(String origin, String key, String reason);
}
