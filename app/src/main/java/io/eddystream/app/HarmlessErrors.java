package io.eddystream.app;

import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.logging.LogRecord;
import org.apache.kafka.common.errors.NotControllerException;

/**
 * What the embedded broker's controller logs as errors although it recovers by itself. Each is named singly, so that
 * any other error is shown.
 */
final class HarmlessErrors {
    private record Message(String logger, String text) {}

    /** These only say that the machine was busy for a moment. */
    private static final List<Message> DELAYS = List.of(
            new Message("org.apache.kafka.controller.EventPerformanceMonitor", "Exceptionally slow controller event"),
            new Message("org.apache.kafka.controller.ReplicationControlManager", "controller event queue overloaded"),
            new Message("kafka.server.ControllerRegistrationManager", "channel manager timed out"));

    private HarmlessErrors() {}

    static boolean includes(LogRecord record) {
        // A restarted broker contacts its controller before the controller has read its log, and retries.
        if (record.getThrown() instanceof CompletionException wrapped
                && wrapped.getCause() instanceof NotControllerException) {
            return true;
        }
        return DELAYS.stream()
                .anyMatch(known -> known.logger().equals(record.getLoggerName())
                        && String.valueOf(record.getMessage()).contains(known.text()));
    }
}
