package io.eddystream.platform.kafka;

import java.time.Duration;
import java.util.Objects;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.Punctuator;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;

/** Ticks on a stage's own thread, by the wall clock. Each costs a transaction, so a stage asks for no more than it needs. */
public final class Timer {
    private final ProcessingContext context;
    private final Punctuator tick;
    private @Nullable Cancellable running;
    private @Nullable Duration pace;

    /** It stands still until it is given a pace. */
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
