package io.eddystream.platform.kafka;

import java.time.Duration;
import java.util.Objects;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.Punctuator;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;

/**
 * A wall-clock punctuator that runs on a stage's own thread. Each tick costs a transaction, so a stage requests only
 * the ticks that it needs.
 */
public final class Timer {
    private final ProcessingContext context;
    private final Punctuator tick;
    private @Nullable Cancellable running;
    private @Nullable Duration pace;

    /** Creates a timer, which does not tick until {@link #setPace} is called. */
    public Timer(ProcessingContext context, Punctuator tick) {
        this.context = context;
        this.tick = tick;
    }

    /** @param wanted the time between ticks, or null for none */
    public void setPace(@Nullable Duration wanted) {
        if (!Objects.equals(wanted, pace)) {
            if (running != null) {
                running.cancel();
            }
            pace = wanted;
            running = wanted == null ? null : context.schedule(wanted, PunctuationType.WALL_CLOCK_TIME, tick);
        }
    }
}
