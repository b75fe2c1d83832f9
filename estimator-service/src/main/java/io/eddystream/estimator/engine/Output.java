package io.eddystream.estimator.engine;

import io.eddystream.schemas.Topic;
import org.jspecify.annotations.Nullable;

/** Where a task's records and dead letters go. */
interface Output {
    void send(Topic topic, String key, byte @Nullable [] value);

    void reportFault(String origin, String key, String reason);
}
