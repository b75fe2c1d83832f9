package io.eddystream.app.batch;

import java.io.PrintWriter;

/** Says what a run is doing: on one line of a terminal, or now and then in a log. */
final class Progress implements AutoCloseable {
    private static final long LOG_INTERVAL_NANOS = 5_000_000_000L;

    private final PrintWriter err;

    @SuppressWarnings("SystemConsoleNull") // Its replacement needs Java 22.
    private final boolean terminal = System.console() != null;

    private String shown = "";
    private long shownAt;

    Progress(PrintWriter err) {
        this.err = err;
    }

    /** @param state its first word names the step, and a new step is always shown */
    synchronized void show(String state) {
        long now = System.nanoTime();
        if (state.equals(shown)) {
            return;
        }
        if (terminal) {
            err.print("\r" + state + " ".repeat(Math.max(0, shown.length() - state.length())));
        } else if (!step(state).equals(step(shown)) || now - shownAt > LOG_INTERVAL_NANOS) {
            err.println(state);
        } else {
            return;
        }
        err.flush();
        shown = state;
        shownAt = now;
    }

    private static String step(String state) {
        return state.split(" ", 2)[0];
    }

    @Override
    public synchronized void close() {
        if (terminal) {
            err.print("\r" + " ".repeat(shown.length()) + "\r");
            err.flush();
        }
    }
}
