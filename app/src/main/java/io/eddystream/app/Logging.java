package io.eddystream.app;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.logging.ConsoleHandler;
import java.util.logging.Formatter;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** One line for each message, on standard error, with or without Quarkus. EDDYSTREAM_LOG=info or debug shows more. */
public final class Logging {
    private static final String ASKED =
            Objects.requireNonNullElse(System.getenv("EDDYSTREAM_LOG"), "").toLowerCase(Locale.ROOT);

    private Logging() {}

    static boolean verbose() {
        return ASKED.equals("info") || ASKED.equals("debug");
    }

    static void start() {
        Logger root = Logger.getLogger("");
        for (Handler handler : root.getHandlers()) {
            root.removeHandler(handler);
        }
        Handler console = new Console();
        console.setLevel(Level.ALL);
        console.setFormatter(new OneLine());
        root.addHandler(console);
        setLevels();
    }

    /** Quarkus sets levels of its own when it starts, so this is called again after that. */
    public static void setLevels() {
        Level level = !verbose() ? Level.WARNING : ASKED.equals("info") ? Level.INFO : Level.FINE;
        Logger.getLogger("").setLevel(level);
        Logger.getLogger("io.eddystream").setLevel(verbose() ? level : Level.INFO);
        // Kafka warns of many problems from which it recovers by itself. The readiness check shows when it does not.
        for (String name : List.of("kafka", "org.apache.kafka", "state.change.logger")) {
            Logger.getLogger(name).setLevel(verbose() ? level : Level.SEVERE);
        }
    }

    /** A subclass, since Quarkus replaces a handler's filter. */
    private static final class Console extends ConsoleHandler {
        @Override
        public boolean isLoggable(LogRecord record) {
            MemoryGuard.exitIfOutOfMemory(record.getThrown());
            return super.isLoggable(record) && (verbose() || !HarmlessErrors.includes(record));
        }
    }

    private static final class OneLine extends Formatter {
        @Override
        public String format(LogRecord record) {
            StringWriter line = new StringWriter();
            // Messages can contain file names and file content, which must not forge log lines or control the terminal.
            line.append(record.getInstant().truncatedTo(ChronoUnit.SECONDS) + " " + record.getLevel() + " ")
                    .append(Text.printable(String.valueOf(formatMessage(record))));
            Throwable fault = record.getThrown();
            if (fault != null && !verbose()) {
                line.append(": ").append(Text.printable(Eddystream.explain(fault)));
            }
            line.append(System.lineSeparator());
            if (fault != null && verbose()) {
                fault.printStackTrace(new PrintWriter(line));
            }
            return line.toString();
        }
    }
}
