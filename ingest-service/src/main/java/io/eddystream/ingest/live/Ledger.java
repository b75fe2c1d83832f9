package io.eddystream.ingest.live;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The record of which blocks of one file Kafka has. It is a text file, to which lines are appended while the data file
 * is read. A block is entered before it is sent, so that it can always be withdrawn. Its checksum is entered only after
 * Kafka has acknowledged it. So if a line is truncated by a kill, or the ledger is lost, blocks are only sent again.
 */
final class Ledger {
    static final String EXTENSION = ".ledger";
    /** The digest of a block that Kafka may or may not have. */
    static final long UNCONFIRMED = 0;

    private static final String END = ";";

    /** @param entry what follows the file's name in the block's source: nothing, or an entry of an archive */
    record BlockKey(String entry, long minute, int part) {}

    /** @param label the {@link FileStamp#label} of the file when it had all been acknowledged */
    record Finished(String label, long lastSample) {}

    private final Path path;
    private final StringBuilder unsaved = new StringBuilder();
    private final Map<BlockKey, Long> earlier = new LinkedHashMap<>();
    private final Set<Integer> told = new TreeSet<>();
    private String suffix = "";
    private @Nullable BlockTimes span;

    private Ledger(Path path) {
        this.path = path;
    }

    /** Reads the ledger, if there is one, and marks its file as unfinished. */
    static Ledger open(Path path) throws IOException {
        Ledger ledger = read(path);
        ledger.rewrite("open");
        return ledger;
    }

    /** The ledger's mark that its file is finished, if it has one. Only the first line is read. */
    static Optional<Finished> finished(Path path) {
        try (BufferedReader lines = Files.newBufferedReader(path, ISO_8859_1)) {
            String[] words = String.valueOf(lines.readLine()).split(" ");
            boolean done = words.length == 4 && words[0].equals("done");
            return done ? Optional.of(new Finished(words[1], Long.parseLong(words[2]))) : Optional.empty();
        } catch (IOException | NumberFormatException absentOrDamaged) {
            return Optional.empty();
        }
    }

    /**
     * The checksums from earlier reads. The caller removes each one that it meets again, so memory does not grow during
     * a long read.
     */
    Map<BlockKey, Long> earlier() {
        return earlier;
    }

    /** What the sources of the blocks end in, to tell them from those of earlier files of the same name. */
    String suffix() {
        return suffix;
    }

    /** The times of the file's first and last sample, in the file's order. */
    Optional<BlockTimes> span() {
        return Optional.ofNullable(span);
    }

    /** Keeps the blocks so far permanently, and starts the record of a new file with the same name. */
    void rotate(String newSuffix) throws IOException {
        earlier.clear();
        suffix = newSuffix;
        span = null;
        rewrite("open");
    }

    void enter(BlockKey block, long digest) {
        unsaved.append(line(block, String.valueOf(digest)));
    }

    void forget(BlockKey block) {
        unsaved.append(line(block, "gone"));
    }

    void enter(BlockTimes times) {
        span = times;
        unsaved.append(line("span " + times.first() + " " + times.last()));
    }

    boolean hasTold(String problem) {
        return told.contains(problem.hashCode());
    }

    void enterTold(String problem) {
        told.add(problem.hashCode());
        unsaved.append(line("told " + problem.hashCode()));
    }

    void save() throws IOException {
        if (!unsaved.isEmpty()) {
            Files.createDirectories(path.getParent());
            Files.writeString(path, unsaved, ISO_8859_1, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            unsaved.setLength(0);
        }
    }

    void finish(String label) throws IOException {
        save();
        read(path).rewrite("done " + label + " " + (span == null ? Long.MIN_VALUE : span.last()));
    }

    private static Ledger read(Path path) throws IOException {
        Ledger ledger = new Ledger(path);
        try (BufferedReader lines = Files.newBufferedReader(path, ISO_8859_1)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (line.endsWith(END)) {
                    ledger.apply(line.split(" "));
                }
            }
            return ledger;
        } catch (NoSuchFileException | IllegalArgumentException | IndexOutOfBoundsException absentOrDamaged) {
            return new Ledger(path);
        }
    }

    private void apply(String[] words) {
        switch (words[0]) {
            case "suffix" -> suffix = words[1];
            case "span" -> span = new BlockTimes(Long.parseLong(words[1]), Long.parseLong(words[2]));
            case "told" -> told.add(Integer.parseInt(words[1]));
            case "block" -> {
                BlockKey block = new BlockKey(
                        URLDecoder.decode(words[4], UTF_8), Long.parseLong(words[1]), Integer.parseInt(words[2]));
                earlier.compute(block, (same, digest) -> words[3].equals("gone") ? null : Long.valueOf(words[3]));
            }
            default -> {}
        }
    }

    private void rewrite(String state) throws IOException {
        Files.createDirectories(path.getParent());
        Path draft = path.resolveSibling(path.getFileName() + ".new");
        try (BufferedWriter out = Files.newBufferedWriter(draft, ISO_8859_1)) {
            out.write(line(state) + line("suffix " + suffix));
            out.write(span == null ? "" : line("span " + span.first() + " " + span.last()));
            for (int problem : told) {
                out.write(line("told " + problem));
            }
            for (Map.Entry<BlockKey, Long> block : earlier.entrySet()) {
                out.write(line(block.getKey(), String.valueOf(block.getValue())));
            }
        }
        Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
    }

    private static String line(BlockKey block, String digest) {
        String entry = URLEncoder.encode(block.entry(), UTF_8);
        return line("block " + block.minute() + " " + block.part() + " " + digest + " " + entry);
    }

    private static String line(String words) {
        return words + " " + END + "\n";
    }
}
