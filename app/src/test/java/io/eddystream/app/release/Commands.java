package io.eddystream.app.release;

import io.eddystream.app.Launched;
import java.nio.file.Path;
import java.util.Map;

/** Runs commands of the packaged application to their end. */
final class Commands {
    private Commands() {}

    /** @param arguments with blanks between them */
    static void run(Path folder, String arguments) throws InterruptedException {
        try (Launched command = Launched.eddystream(folder, Map.of(), arguments.split(" "))) {
            if (command.exitStatus() != 0) {
                throw new AssertionError(arguments + " failed: " + command.output());
            }
        }
    }
}
