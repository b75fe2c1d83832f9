package io.eddystream.ingest.live;

import io.eddystream.platform.network.Span;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The record of which blocks of one file Kafka has. It is a text file, to which lines are appended while the data file
 * is read. A block is entered before it is sent, so that it can always be withdrawn. Its checksum is entered only after
 * Kafka has acknowledged it. So if a line is truncated by a kill, or the ledger is lost, blocks are only sent again.
 */
final class Ledger {
    static final String EXTENSION = ".ledger";
    /** The digest of a block that Kafka may or may not have. */
    static final long UNCONFIRMED = 0;

    /** Stands for a digest of release 0.1.0, whose blocks had other bytes. The digests of blocks are odd. */
    static final long OLD = 2;
    /** The same for a block before the file's last minute, which stays as it is while the file only grows. */
    static final long OLD_COMPLETE = 4;

    private static final String END = " ;";
    private static final String GONE = "gone";

    /** @param entry what follows the file's name in the block's source: nothing, or an entry of an archive */
    record BlockKey(String entry, long minute, int part) {}

    private final Path path;
    private final StringBuilder unsaved = new StringBuilder();
    private final Map<BlockKey, Long> earlier = new LinkedHashMap<>();
    private final Set<BlockKey> withdrawn = new LinkedHashSet<>();
    private final Set<String> outcomes = new TreeSet<>();
    private final Set<Integer> told = new TreeSet<>();
    private final LedgerHeader header = new LedgerHeader();
    private List<String> savedHeader = List.of();

    private Ledger(Path path) {
        this.path = path;
    }

    /** Reads the ledger, which is empty if there is none. */
    static Ledger read(Path path) throws IOException {
        Ledger ledger = new Ledger(path);
        readLines(path, words -> {
            ledger.apply(words);
            return false;
        });
        if (ledger.header.name == null) {
            // Release 0.1.0 did not list the outcomes.
            ledger.earlier.keySet().forEach(block -> ledger.outcomes.add(block.entry()));
            if (ledger.header.finished != null && ledger.outcomes.isEmpty()) {
                ledger.outcomes.add("");
            }
            ledger.markOldDigests();
        }
        return ledger;
    }

    private void markOldDigests() {
        long lastMinute = header.span == null
                ? Long.MIN_VALUE
                : Span.holding(header.span.last(), Span.MINUTE).start();
        earlier.replaceAll((block, digest) -> {
            boolean isComplete = block.entry().isEmpty() && block.minute() < lastMinute;
            return digest % 2 == 0 ? digest : Long.valueOf(isComplete ? OLD_COMPLETE : OLD);
        });
    }

    /**
     * Release 0.1.0 did not store which {@code resend} file an unfinished file had met. It has met one that was touched
     * before the ledger was last written.
     */
    void assumeEarlierResend(long touched) {
        if (header.name == null
                && header.finished == null
                && touched < path.toFile().lastModified()) {
            header.generation = touched;
        }
    }

    /** Has the blocks of release 0.1.0 sent again, since the file is not the one that gave them. Call it before a reading. */
    void distrustOldDigests() throws IOException {
        if (earlier.containsValue(OLD_COMPLETE)) {
            earlier.replaceAll((block, digest) -> digest == OLD_COMPLETE ? Long.valueOf(OLD) : digest);
            rewrite();
        }
    }

    /** Passes on the words of each line until the action returns true. Damaged lines are skipped. */
    static void readLines(Path path, Predicate<String[]> action) throws IOException {
        try (BufferedReader lines = Files.newBufferedReader(path, StandardCharsets.ISO_8859_1)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                try {
                    if (line.endsWith(END) && action.test(line.split(" ", -1))) {
                        return;
                    }
                } catch (IllegalArgumentException | IndexOutOfBoundsException damaged) {
                    // What the line said is sent again.
                }
            }
        } catch (NoSuchFileException absent) {
            // Nothing was sent.
        }
    }

    /** Changes to it are stored by the next {@link #save}. */
    LedgerHeader header() {
        return header;
    }

    /**
     * The checksums from earlier reads. The caller removes each one that it meets again, so memory does not grow during
     * a long read.
     */
    Map<BlockKey, Long> earlier() {
        return earlier;
    }

    /** The blocks that earlier reads have withdrawn. If Kafka loses that, they must be withdrawn again. */
    Set<BlockKey> withdrawn() {
        return withdrawn;
    }

    /** The entries that have an outcome on {@code raw.files}. The file itself is the empty entry. */
    Set<String> outcomes() {
        return outcomes;
    }

    /** Marks the file as unfinished. */
    void open() throws IOException {
        header.finished = null;
        rewrite();
    }

    /** Moves the record so far to another path, and starts that of a new file with the same name. */
    void rotate(Path kept, String newSuffix) throws IOException {
        write(kept);
        earlier.clear();
        withdrawn.clear();
        outcomes.clear();
        header.suffix = newSuffix;
        header.span = null;
        header.blockMinutes = null;
        header.content = null;
        header.firstBlock = null;
        header.forgotten = new Forgotten();
        rewrite();
    }

    void enter(BlockKey block, long digest) {
        header.addMinute(block.minute());
        unsaved.append(line("block", block, String.valueOf(digest)));
    }

    /** Leaves a block to Kafka for good. */
    void drop(BlockKey block) {
        unsaved.append(line("block", block, GONE));
    }

    void enterWithdrawn(BlockKey block) {
        unsaved.append(line("withdrawn", block, GONE));
    }

    void enterOutcome(String entry, boolean present) {
        if (present ? outcomes.add(entry) : outcomes.remove(entry)) {
            unsaved.append(line("outcome " + present + ' ' + StateFiles.escape(entry)));
        }
    }

    boolean hasTold(String problem) {
        return told.contains(problem.hashCode());
    }

    void enterTold(String problem) {
        told.add(problem.hashCode());
        unsaved.append(line("told " + problem.hashCode()));
    }

    /** Appends what has been entered. */
    void save() throws IOException {
        List<String> lines = header.lines();
        lines.stream().filter(line -> !savedHeader.contains(line)).forEach(line -> unsaved.append(line(line)));
        savedHeader = lines;
        if (!unsaved.isEmpty()) {
            Files.createDirectories(path.getParent());
            Files.writeString(
                    path, unsaved, StandardCharsets.ISO_8859_1, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            unsaved.setLength(0);
        }
    }

    void finish(FileStamp stamp) throws IOException {
        save();
        Ledger whole = read(path);
        whole.header.finished = stamp.label();
        whole.header.blockMinutes = whole.header.forgotten.hull().orElse(null);
        Stream.concat(whole.earlier.keySet().stream(), whole.withdrawn.stream())
                .forEach(block -> whole.header.addMinute(block.minute()));
        whole.rewrite();
    }

    /** Stores the ledger as it is in memory. That is all of it only until a reading has removed blocks. */
    void rewrite() throws IOException {
        write(path);
        savedHeader = header.lines();
        unsaved.setLength(0);
    }

    /**
     * Deletes the ledger. If the file had a suffix, that stays for the next file of its name, whose blocks would otherwise
     * replace those of the name's first file.
     */
    void discard(LedgerFolder folder, String name) throws IOException {
        if (header.suffix.isEmpty() || !path.equals(folder.ledgerOf(name))) {
            Files.deleteIfExists(path);
        } else {
            Ledger blank = new Ledger(path);
            blank.header.name = name;
            blank.header.suffix = header.suffix;
            blank.rewrite();
        }
    }

    /** Whether Kafka has neither a block nor an outcome of the file. */
    boolean isBlank() {
        return earlier.isEmpty() && outcomes.isEmpty();
    }

    private void apply(String[] words) {
        switch (words[0]) {
            case "told" -> told.add(Integer.parseInt(words[1]));
            case "outcome" -> {
                if (Boolean.parseBoolean(words[1])) {
                    outcomes.add(StateFiles.unescape(words[2]));
                } else {
                    outcomes.remove(StateFiles.unescape(words[2]));
                }
            }
            case "block", "withdrawn" -> {
                BlockKey block = new BlockKey(
                        StateFiles.unescape(words[4]), Long.parseLong(words[1]), Integer.parseInt(words[2]));
                earlier.compute(block, (same, digest) -> words[3].equals(GONE) ? null : Long.valueOf(words[3]));
                if (words[0].equals("withdrawn")) {
                    withdrawn.add(block);
                } else {
                    withdrawn.remove(block);
                }
                header.addMinute(block.minute());
            }
            default -> header.apply(words);
        }
    }

    private void write(Path target) throws IOException {
        // All else in a ledger only saves work, but to lose what is forgotten would bring it back.
        StateFiles.replace(target, !header.forgotten.isEmpty(), out -> {
            out.write(line(header.stateLine()));
            for (String words : header.lines()) {
                out.write(line(words));
            }
            Span minutes = header.blockMinutes;
            if (header.finished != null && minutes != null) {
                out.write(line("minutes " + minutes.start() + ' ' + minutes.end()));
            }
            for (int problem : told) {
                out.write(line("told " + problem));
            }
            for (String entry : outcomes) {
                out.write(line("outcome true " + StateFiles.escape(entry)));
            }
            for (BlockKey block : withdrawn) {
                out.write(line("withdrawn", block, GONE));
            }
            for (Map.Entry<BlockKey, Long> block : earlier.entrySet()) {
                out.write(line("block", block.getKey(), String.valueOf(block.getValue())));
            }
        });
    }

    private static String line(String kind, BlockKey block, String digest) {
        return line(kind
                + ' '
                + block.minute()
                + ' '
                + block.part()
                + ' '
                + digest
                + ' '
                + StateFiles.escape(block.entry()));
    }

    private static String line(String words) {
        return words + END + '\n';
    }
}
