package io.eddystream.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;

/** The outcome of a command that has run in this JVM, with its standard output and error together. */
public record CommandRun(int status, String output) {
    public static CommandRun of(List<String> arguments) {
        StringWriter output = new StringWriter();
        int status = Eddystream.commandLine()
                .setOut(new PrintWriter(output))
                .setErr(new PrintWriter(output))
                .execute(arguments.toArray(String[]::new));
        return new CommandRun(status, output.toString());
    }

    /** Asserts the exit status 0, and returns the output. */
    public String succeeded() {
        assertThat(status).as(output).isZero();
        return output;
    }
}
