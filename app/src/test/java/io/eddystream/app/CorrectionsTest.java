package io.eddystream.app;

import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The rule: after any edits and changes of files, a running network ends with the results of a fresh run. */
class CorrectionsTest {
    @TempDir
    Path folder;

    @Test
    void aShortSequence() throws Exception {
        try (ServicesInJvm live = new ServicesInJvm(folder, Duration.ofDays(7))) {
            Operator.check(0, new EditedNetwork(folder), live, operator -> operator.round(6, 4));
        }
    }
}
