package io.eddystream.app.batch;

import io.eddystream.app.Eddystream;
import io.eddystream.app.Folders;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The folder of one run's broker and stores, in the system's temporary folder. Closing it deletes it. */
final class TemporaryFolder implements AutoCloseable {
    private static final int TRIES = 10;
    private static final long LEAST_ROOM = 1 << 20;

    private final Path path;

    TemporaryFolder() throws IOException {
        path = Files.createTempDirectory("eddystream-");
    }

    Path path() {
        return path;
    }

    /** Whether a run failed for lack of room. A store gives back what it had reserved when it fails. */
    static boolean isFull(Exception fault) {
        return hasNoRoom() || Eddystream.explain(fault).contains("No space left on device");
    }

    static boolean hasNoRoom() {
        File parent = new File(parent());
        return parent.isDirectory() && parent.getUsableSpace() < LEAST_ROOM;
    }

    static String fullMessage() {
        return "the disk of the temporary folder " + parent()
                + " is full; make room, or choose another with JAVA_OPTS=-Djava.io.tmpdir=DIR";
    }

    private static String parent() {
        return System.getProperty("java.io.tmpdir");
    }

    /** After a fatal fault, threads can still be adding files. */
    @Override
    public synchronized void close() throws IOException {
        for (int tries = 1; ; tries++) {
            try {
                Folders.delete(path);
                return;
            } catch (DirectoryNotEmptyException e) {
                if (tries == TRIES) {
                    throw e;
                }
            }
        }
    }
}
