package io.eddystream.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MemoryGuardTest {
    @TempDir
    Path folder;

    /** A process that runs out of memory in one of several ways, and would then wait for ever. */
    static final class Victim {
        private static final List<byte[]> KEPT = new ArrayList<>();

        private Victim() {}

        public static void main(String[] arguments) throws InterruptedException {
            Logging.start();
            MemoryGuard.start();
            CountDownLatch never = new CountDownLatch(1);
            switch (arguments[0]) {
                case "uncaught" -> new Thread(Victim::fill).start();
                case "swallowed" -> failure(Victim::fill);
                case "logged" -> log(new CompletionException(failure(Victim::askTooMuch)));
                default -> {
                    log(new IOException("a damaged file", failure(Victim::askTooMuch)));
                    // Long enough for the guard to look twice.
                    Thread.sleep(600);
                    return;
                }
            }
            never.await();
        }

        private static void fill() {
            while (KEPT.add(new byte[100_000])) {
                Thread.onSpinWait();
            }
        }

        private static void askTooMuch() {
            KEPT.add(new byte[1 << 30]);
        }

        private static Throwable failure(Runnable work) {
            try {
                work.run();
            } catch (OutOfMemoryError e) {
                return e;
            }
            throw new AssertionError("memory did not run out");
        }

        private static void log(Throwable fault) {
            Logger.getLogger("library").log(Level.SEVERE, "a task failed", fault);
        }
    }

    private Launched launch(String way, String collector) {
        return Launched.program(
                folder,
                Launched.JAVA,
                "-Xmx32m",
                "-XX:+Use" + collector,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Victim.class.getName(),
                way);
    }

    @ParameterizedTest
    @CsvSource({"uncaught, SerialGC", "swallowed, SerialGC", "swallowed, G1GC", "logged, SerialGC"})
    void runningOutOfMemoryEndsTheProcess(String way, String collector) throws InterruptedException {
        try (Launched victim = launch(way, collector)) {
            assertThat(victim.exitStatus()).isEqualTo(ExitStatus.FAILED);
            assertThat(victim.output()).contains("eddystream: out of memory");
        }
    }

    @Test
    void oneHugeArrayThatAReaderSurvivesDoesNot() throws InterruptedException {
        try (Launched victim = launch("survived", "SerialGC")) {
            assertThat(victim.exitStatus()).as(victim::output).isZero();
        }
    }
}
