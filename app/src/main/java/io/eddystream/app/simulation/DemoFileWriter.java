package io.eddystream.app.simulation;

import io.eddystream.app.Eddystream;
import io.eddystream.simulator.files.DemoNetwork;
import io.eddystream.simulator.files.Recorder;
import io.eddystream.simulator.files.Simulation;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** Writes the demo's files: live data on one thread, and on another the history, newest hour first. */
final class DemoFileWriter implements AutoCloseable {
    private static final Duration HOUR = Duration.ofHours(1);
    private static final Duration LIVE_PAUSE = Duration.ofSeconds(2);

    /**
     * The number of recent hours that are written immediately. Each older hour waits, so that the first plots are not
     * delayed.
     */
    private static final int PROMPT_HOURS = 6;

    private static final Duration HISTORY_PAUSE = Duration.ofSeconds(2);

    private final Simulation simulation;
    private final Path folder;
    private final Instant thisHour;
    private final int hours;
    private final PrintWriter err;
    private List<Thread> threads = List.of();

    private interface Work {
        void run() throws IOException, InterruptedException;
    }

    DemoFileWriter(Path folder, Instant now, int hours, PrintWriter err) {
        this.simulation = DemoNetwork.at(now);
        this.folder = folder;
        this.thisHour = now.truncatedTo(ChronoUnit.HOURS);
        this.hours = hours;
        this.err = err;
    }

    /** Returns the network file, once every instrument has a file. */
    Path start() throws IOException {
        Recorder history = simulation.recorder(folder);
        writeHour(history, 1);
        threads = List.of(
                thread("demo-live", () -> simulation.recorder(folder).follow(thisHour, LIVE_PAUSE)),
                thread("demo-history", () -> writeOlder(history)));
        return simulation.writeNetwork(folder);
    }

    private void writeOlder(Recorder history) throws IOException, InterruptedException {
        for (int back = 2; back <= hours; back++) {
            Thread.sleep(back > PROMPT_HOURS ? HISTORY_PAUSE.toMillis() : 0);
            writeHour(history, back);
        }
    }

    private void writeHour(Recorder recorder, int back) throws IOException {
        Instant start = thisHour.minus(HOUR.multipliedBy(back));
        recorder.record(start, start.plus(HOUR));
    }

    private Thread thread(String name, Work work) {
        Thread thread = new Thread(() -> run(work), name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    private void run(Work work) {
        try {
            work.run();
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        } catch (IOException e) {
            if (!Thread.currentThread().isInterrupted()) {
                err.println("eddystream: the simulated data have stopped: " + Eddystream.explain(e));
                err.flush();
            }
        }
    }

    @Override
    public void close() {
        threads.forEach(Thread::interrupt);
        try {
            for (Thread thread : threads) {
                thread.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
