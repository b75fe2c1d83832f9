package io.eddystream.ingest.live;

import io.eddystream.ingest.batch.FileChecksum;
import io.eddystream.platform.network.Span;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a {@link Ledger} says about its file as a whole. It can be read without the blocks. */
final class LedgerHeader {
    /** The file's name. Release 0.1.0 did not store it. */
    @Nullable
    String name;
    /** The {@link FileStamp#label} of the file when it had all been acknowledged; null while it is unfinished. */
    @Nullable
    String finished;
    /** What the sources of the blocks end in, to tell them from those of earlier files of the same name. */
    String suffix = "";
    /** The times of the file's first and last sample, in the file's order. */
    @Nullable
    BlockTimes span;
    /** The bytes from which the blocks came: the file's head during a reading, and then all that was read. */
    @Nullable
    FileChecksum content;
    /** The checksum of the first block without its source, by which a copy under another name is known. */
    @Nullable
    Long firstBlock;
    /** When the file was first read, by this machine's clock. Growth does not change it. It is 0 for release 0.1.0. */
    long firstRead;
    /** When its last sample was first read. */
    long lastRead;
    /** The latest of the {@link Orders} that has been carried out. */
    long generation;
    /** The {@link Orders#settings} with which the blocks were read. */
    long settings;

    Forgotten forgotten = new Forgotten();
    Offsets acknowledged = Offsets.NONE;
    /** The latest of the {@link Orders} when those offsets were acknowledged. */
    long acknowledgedAt;
    /** The minutes of the blocks, with withdrawn and forgotten ones. It is stored only in a finished ledger. */
    @Nullable
    Span blockMinutes;

    /** Reads as much of a ledger as is needed. One that is absent or cannot be read says nothing. */
    static LedgerHeader read(Path ledger) {
        LedgerHeader header = new LedgerHeader();
        try {
            Ledger.readLines(ledger, words -> {
                header.apply(words);
                return words[0].equals("minutes");
            });
            return header;
        } catch (IOException e) {
            return new LedgerHeader();
        }
    }

    /** The minutes in which orders concern the file. If it gave no samples, that is all time. */
    Span minutes() {
        return Stream.concat(Stream.ofNullable(blockMinutes), forgotten.hull().stream())
                .reduce(Span::hull)
                .orElse(Span.ALWAYS);
    }

    /** The offsets up to which Kafka must have records. If release 0.1.0 sent the file, that is at least one. */
    Offsets standing(Orders orders) {
        boolean unknown = name == null && blockMinutes != null;
        return orders.standing(unknown ? new Offsets(1, 0) : acknowledged, acknowledgedAt);
    }

    boolean isFinishedAs(FileStamp stamp) {
        return stamp.label().equals(finished);
    }

    /** Whether, to judge by its stamp alone, the file may have only grown since it was read. */
    boolean mayHaveGrownTo(FileStamp stamp) {
        return finished == null || stamp.isLargerThan(finished);
    }

    /**
     * The time of the samples that were being read at this instant, if the file has grown since. That is the instant
     * itself, or later if the file's clock is ahead.
     */
    long reachedAt(long instant) {
        return span == null || lastRead <= instant ? Long.MAX_VALUE : instant + Math.max(0, span.last() - lastRead);
    }

    /** Whether the file is the one from which the blocks came, perhaps with more at its end. */
    boolean isOf(Path file, FileStamp stamp) throws IOException {
        if (content == null) {
            return isFinishedAs(stamp) && stamp.size() > 0;
        }
        return stamp.size() >= content.size() && content.equals(FileChecksum.ofFirst(content.size(), file));
    }

    void addMinute(long minute) {
        Span added = Span.holding(minute, Span.MINUTE);
        blockMinutes = blockMinutes == null ? added : blockMinutes.hull(added);
    }

    void apply(String[] words) {
        switch (words[0]) {
            case "done" -> {
                // For an upload, release 0.1.0 wrote a word with no generation.
                int comma = words[1].lastIndexOf(',');
                generation = comma < 0 ? 0 : Long.parseLong(words[1].substring(comma + 1));
                finished = comma < 0 ? words[1] : words[1].substring(0, comma);
            }
            case "name" -> name = StateFiles.unescape(words[1]);
            case "suffix" -> suffix = words[1];
            case "span" -> span = new BlockTimes(Long.parseLong(words[1]), Long.parseLong(words[2]));
            case "content" -> content = new FileChecksum(Long.parseLong(words[1]), words[2]);
            case "first-block" -> firstBlock = Long.valueOf(words[1]);
            case "arrived" -> {
                firstRead = Long.parseLong(words[1]);
                lastRead = Long.parseLong(words[2]);
            }
            case "read" -> {
                generation = Long.parseLong(words[1]);
                settings = Long.parseLong(words[2]);
            }
            case "forgotten" -> forgotten = Forgotten.decode(words[1]);
            case "acknowledged" -> {
                acknowledged = Offsets.decode(words[1]);
                acknowledgedAt = Long.parseLong(words[2]);
            }
            case "minutes" -> blockMinutes = new Span(Long.parseLong(words[1]), Long.parseLong(words[2]));
            case "block", "withdrawn" -> addMinute(Long.parseLong(words[1]));
            default -> {}
        }
    }

    /** The first line of a ledger. */
    String stateLine() {
        return finished == null
                ? "open"
                : "done " + finished + ',' + generation + ' ' + (span == null ? Long.MIN_VALUE : span.last());
    }

    /** The other lines. A later one replaces an earlier one of its kind. */
    List<String> lines() {
        List<String> lines = new ArrayList<>();
        if (name != null) {
            lines.add("name " + StateFiles.escape(name));
        }
        lines.add("suffix " + suffix);
        lines.add("forgotten " + forgotten.encode());
        if (span != null) {
            lines.add("span " + span.first() + ' ' + span.last());
        }
        if (content != null) {
            lines.add("content " + content.size() + ' ' + content.sha256());
        }
        if (firstBlock != null) {
            lines.add("first-block " + firstBlock);
        }
        lines.add("arrived " + firstRead + ' ' + lastRead);
        lines.add("read " + generation + ' ' + settings);
        lines.add("acknowledged " + acknowledged.encode() + ' ' + acknowledgedAt);
        return lines;
    }
}
