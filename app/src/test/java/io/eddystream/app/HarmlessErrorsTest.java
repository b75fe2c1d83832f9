package io.eddystream.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.logging.Level;
import java.util.logging.LogRecord;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HarmlessErrorsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            true  | org.apache.kafka.controller.EventPerformanceMonitor   | [QuorumController id=1] Exceptionally slow controller event writeNoOpRecord took 2100 ms.
            true  | org.apache.kafka.controller.ReplicationControlManager | [QuorumController id=1] processExpiredBrokerHeartbeat: controller event queue overloaded.
            false | org.apache.kafka.controller.ReplicationControlManager | Unexpected deleteTopics error for wind
            false | kafka.log.LogManager                                  | Shutdown broker because all log dirs in data/kafka have failed
            """)
    void onlyTheControllersDelaysAreHidden(boolean harmless, String logger, String message)
            throws ClassNotFoundException {
        LogRecord record = new LogRecord(Level.SEVERE, message);
        // This fails if a release of Kafka moves the class that logs.
        record.setLoggerName(
                Class.forName(logger, false, getClass().getClassLoader()).getName());

        assertThat(HarmlessErrors.includes(record)).isEqualTo(harmless);
    }
}
