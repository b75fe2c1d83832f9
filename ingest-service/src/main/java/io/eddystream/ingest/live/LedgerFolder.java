package io.eddystream.ingest.live;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.kafka.common.errors.InterruptException;

/** The folder of one instrument's ledgers, whether or not the network file still has the instrument. */
final class LedgerFolder {
    private static final String RESEND = "resend";
    private static final String FILES = ".files";

    private final Path root;
    private final String site;
    private final String instrument;
    private final Map<Path, Lock> locks = new HashMap<>();

    /** The right to change one file's ledger and to send its blocks. A thread can take it repeatedly. */
    final class Lock implements AutoCloseable {
        private final Path ledger;
        private final ReentrantLock lock = new ReentrantLock(true);
        private int users;

        private Lock(Path ledger) {
            this.ledger = ledger;
        }

        /** Whether another thread waits for it. */
        boolean isWanted() {
            return lock.hasQueuedThreads();
        }

        @Override
        public void close() {
            lock.unlock();
            leave();
        }

        private void leave() {
            synchronized (locks) {
                if (--users == 0) {
                    locks.remove(ledger);
                }
            }
        }
    }

    /** @param root the folder of all instruments' ledgers */
    LedgerFolder(Path root, String site, String instrument) {
        this.root = root;
        this.site = site;
        this.instrument = instrument;
    }

    /** The folders that are there. */
    static List<LedgerFolder> allIn(Path root) throws IOException {
        List<LedgerFolder> folders = new ArrayList<>();
        for (Path site : StateFiles.list(root.resolve("sites"), "*")) {
            for (Path folder : StateFiles.list(site, "*" + FILES)) {
                String name = String.valueOf(folder.getFileName());
                folders.add(new LedgerFolder(
                        root, String.valueOf(site.getFileName()), name.substring(0, name.length() - FILES.length())));
            }
        }
        return folders;
    }

    String site() {
        return site;
    }

    String instrument() {
        return instrument;
    }

    String key() {
        return site + '/' + instrument;
    }

    Path path() {
        return root.resolve("sites").resolve(site).resolve(instrument + FILES);
    }

    Path ledgerOf(String fileName) {
        return path().resolve(UUID.nameUUIDFromBytes(fileName.getBytes(StandardCharsets.UTF_8)) + Ledger.EXTENSION);
    }

    /** Where the ledger of a file is kept after a rotation has given its name to another. */
    Path rotatedLedgerOf(String fileName, String suffix) {
        return ledgerOf(fileName + '\0' + suffix);
    }

    List<Path> ledgers() throws IOException {
        return StateFiles.list(path(), "*" + Ledger.EXTENSION);
    }

    boolean hasLedgers() {
        String[] names = path().toFile().list();
        return names != null && Arrays.stream(names).anyMatch(name -> name.endsWith(Ledger.EXTENSION));
    }

    /** When an operator last touched a {@code resend} file for this instrument; 0 if there is none. */
    long resendTime() {
        return Math.max(
                root.resolve(RESEND).toFile().lastModified(),
                path().resolve(RESEND).toFile().lastModified());
    }

    boolean isLocked(Path ledger) {
        synchronized (locks) {
            return locks.containsKey(ledger);
        }
    }

    /** Waits until no other thread has this ledger. */
    Lock lock(Path ledger) {
        Lock wanted;
        synchronized (locks) {
            wanted = locks.computeIfAbsent(ledger, Lock::new);
            wanted.users++;
        }
        try {
            wanted.lock.lockInterruptibly();
            return wanted;
        } catch (InterruptedException e) {
            wanted.leave();
            throw new InterruptException(e);
        }
    }

    /** Deletes the folder. The ledgers go first, so that the request which deletes them is not lost by a kill. */
    void delete() throws IOException {
        for (Path ledger : ledgers()) {
            Files.delete(ledger);
        }
        for (Path other : StateFiles.list(path(), "*")) {
            Files.delete(other);
        }
        Files.deleteIfExists(path());
    }
}
