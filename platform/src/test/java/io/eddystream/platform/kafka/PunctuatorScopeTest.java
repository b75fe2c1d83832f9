package io.eddystream.platform.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.junit.jupiter.api.Test;

class PunctuatorScopeTest {
    private static final class Ticking extends Stage {
        Ticking() {
            super("ticking");
        }

        @Override
        protected void start(ProcessorContext<String, byte[]> context) {
            Timer timer = new Timer(context, now -> {});
            timer.setPace(Duration.ofSeconds(1));
            timer.setPace(Duration.ofSeconds(2));
            context().schedule(Duration.ofSeconds(3), PunctuationType.WALL_CLOCK_TIME, now -> {});
        }

        @Override
        protected void handle(String key, SpecificRecord record, byte[] encoded) {}
    }

    @Test
    void aRestartedTaskHasOnlyItsNewPunctuators() {
        MockProcessorContext<String, byte[]> context = new MockProcessorContext<>();
        PunctuatorScope task = new PunctuatorScope(new Ticking());

        task.init(context);
        task.close();
        task.init(context);

        assertThat(context.scheduledPunctuators())
                .extracting(MockProcessorContext.CapturedPunctuator::cancelled)
                .containsExactly(true, true, true, true, false, false);
    }
}
