package io.eddystream.app;

import io.quarkus.runtime.annotations.QuarkusMain;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine;

/** The entry point. Only the commands that serve HTTP go on to start Quarkus, so the others start quickly. */
@QuarkusMain
public final class Main {
    /** No record is larger than Kafka allows, so a damaged length can be refused before memory is asked for. */
    private static final String LONGEST_AVRO_VALUE = String.valueOf(4 << 20);

    private Main() {}

    public static void main(String[] arguments) {
        StandardOutput out = new StandardOutput();
        System.setOut(new PrintStream(out, true, StandardCharsets.UTF_8));
        System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8));
        System.setProperty("org.apache.avro.limits.bytes.maxLength", LONGEST_AVRO_VALUE);
        System.setProperty("org.apache.avro.limits.string.maxLength", LONGEST_AVRO_VALUE);
        System.setProperty("org.apache.avro.limits.collectionItems.maxLength", LONGEST_AVRO_VALUE);
        System.setProperty("java.util.logging.manager", "org.jboss.logmanager.LogManager");
        System.setProperty("org.apache.avro.SERIALIZABLE_PACKAGES", "io.eddystream.schemas");
        // Setting it up opens every jar, which another core can do meanwhile.
        CompletableFuture<Void> logging = CompletableFuture.runAsync(Logging::start);
        int status = ExitStatus.FAILED;
        try {
            CommandLine commands = Eddystream.commandLineFor(arguments);
            logging.join();
            status = commands.execute(arguments);
            if (out.loss().isPresent()) {
                System.err.println("eddystream: cannot write all of the standard output: "
                        + out.loss().get());
                status = ExitStatus.FAILED;
            }
        } catch (OutOfMemoryError e) {
            System.err.println(MemoryGuard.MESSAGE);
        } catch (Error e) {
            System.err.println("eddystream: " + Eddystream.explain(e));
        } finally {
            // Kafka's threads would keep the process alive.
            System.exit(status);
        }
    }
}
