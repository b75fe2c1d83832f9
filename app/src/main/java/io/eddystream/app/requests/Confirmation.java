package io.eddystream.app.requests;

import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.util.Optional;

/** Asks the operator whether to go on. */
final class Confirmation {
    private Confirmation() {}

    /** The terminal's input, if there is a terminal. */
    @SuppressWarnings("SystemConsoleNull") // It is null without a terminal up to Java 21, and again from 25.
    static Optional<Reader> terminal() {
        Console console = System.console();
        return console != null && isTerminal(console) ? Optional.of(console.reader()) : Optional.empty();
    }

    /** Java 22 to 24 have a console without a terminal too, and a method to tell them apart. */
    private static boolean isTerminal(Console console) {
        try {
            return Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
        } catch (ReflectiveOperationException earlierJava) {
            return true;
        }
    }

    /** Only "yes" or "y" agrees. The end of the input does not. */
    static boolean ask(String question, Reader in, PrintWriter out) throws IOException {
        out.print(question + " [yes/no] ");
        out.flush();
        String answer = new BufferedReader(in).readLine();
        if (answer == null) {
            out.println();
        }
        return answer != null && answer.strip().matches("(?i)y(es)?");
    }
}
