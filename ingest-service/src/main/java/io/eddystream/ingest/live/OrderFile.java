package io.eddystream.ingest.live;

import io.eddystream.platform.network.SettingsTimeline;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Topic;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The file that holds an instrument's {@link Orders}, and what they were derived from: the settings and patterns that are
 * applied, the position in {@code requests} and the ids of the topics. It is replaced as a whole, so that a kill cannot
 * part an order from its cause.
 */
final class OrderFile {
    /** The position in {@code requests} of an instrument that has sent nothing, to which no earlier request applies. */
    static final long AT_END = -1;

    private static final Logger LOG = LoggerFactory.getLogger(OrderFile.class);
    /** How far from a changed period a file's samples can lie if its clock was wrong. */
    private static final long CLOCK_MARGIN = 2 * Span.DAY;

    private static final String SETTINGS = "settings";
    private static final String PATTERNS = "patterns";
    private static final String EARLIER_PATTERNS = "earlier-patterns";
    private static final String RESEND_FILE = "resend-file";
    private static final String POSITION = "requests-position";
    private static final String TOPIC_ID = "id-of-";

    private final Path path;
    private Map<String, String> values = new TreeMap<>();
    private volatile Orders orders = Orders.NONE;
    private boolean unsaved;

    /** Reads the file, and writes nothing. */
    OrderFile(LedgerFolder folder) {
        path = folder.path().resolve("orders");
        try {
            load();
        } catch (NoSuchFileException e) {
            // Release 0.1.0 had no requests, so all of them are new to its ledgers.
            values.put(POSITION, String.valueOf(folder.hasLedgers() ? 0 : AT_END));
            long touched = folder.resendTime();
            values.put(RESEND_FILE, String.valueOf(touched));
            orders = orders.resending(List.of(Span.ALWAYS), touched);
            unsaved = true;
        } catch (IOException | IllegalArgumentException e) {
            LOG.warn("{} cannot be read ({}), so every file of {} is sent again", path, e.toString(), folder.key());
            values = new TreeMap<>(
                    Map.of(POSITION, String.valueOf(AT_END), RESEND_FILE, String.valueOf(folder.resendTime())));
            orders = Orders.NONE.rereading(List.of(Span.ALWAYS)).afterLoss(List.of(Span.ALWAYS), Offsets.NONE);
            unsaved = true;
        }
    }

    Orders orders() {
        return orders;
    }

    /**
     * Takes the instrument's settings and patterns as the applied ones, and orders what their changes need. It does not
     * save.
     *
     * @return the changes, in words
     */
    synchronized List<String> apply(SettingsTimeline reading, List<String> patterns) {
        String stored = values.put(SETTINGS, reading.encode());
        List<SettingsTimeline.Change> changes =
                stored == null ? List.of() : reading.changesFrom(SettingsTimeline.decode(stored));
        if (!changes.isEmpty()) {
            orders = orders.rereading(changes.stream()
                    .map(change -> change.span().widened(CLOCK_MARGIN, CLOCK_MARGIN))
                    .toList());
        }
        List<String> words =
                new ArrayList<>(changes.stream().map(Object::toString).toList());
        List<String> before = list(PATTERNS);
        if (stored != null && !Set.copyOf(before).equals(Set.copyOf(patterns))) {
            words.add("files: " + before + " -> " + patterns);
        }
        put(
                EARLIER_PATTERNS,
                Stream.concat(list(EARLIER_PATTERNS).stream(), before.stream())
                        .filter(pattern -> !patterns.contains(pattern)));
        put(PATTERNS, patterns.stream());
        unsaved |= !words.isEmpty() || stored == null;
        return words;
    }

    /** The patterns that were taken out of the network file, and whose files have not been withdrawn yet. */
    synchronized List<String> earlierPatterns() {
        return list(EARLIER_PATTERNS);
    }

    synchronized void dropEarlierPattern(String dropped) throws IOException {
        put(EARLIER_PATTERNS, list(EARLIER_PATTERNS).stream().filter(pattern -> !pattern.equals(dropped)));
        save();
    }

    /** Orders everything to be sent again if an operator has touched a {@code resend} file, and says whether so. */
    synchronized boolean meetResendFile(long touched) throws IOException {
        if (touched <= Long.parseLong(value(RESEND_FILE))) {
            return false;
        }
        values.put(RESEND_FILE, String.valueOf(touched));
        orders = orders.resending(List.of(Span.ALWAYS));
        save();
        return true;
    }

    /** The offset of the first request that has not been applied, or {@link #AT_END}. */
    synchronized long position() {
        return Long.parseLong(value(POSITION));
    }

    /** Sets the {@link #position}. It does not save. */
    synchronized void moveTo(long position) {
        values.put(POSITION, String.valueOf(position));
        unsaved = true;
    }

    /** Records that the requests before this offset are applied, and orders the spans that they ask for. */
    synchronized void advance(long position, Collection<Span> resend) throws IOException {
        values.put(POSITION, String.valueOf(position));
        if (!resend.isEmpty()) {
            orders = orders.resending(resend);
        }
        save();
    }

    /** Whether the topic had another id when it was last met. */
    synchronized boolean isReplaced(Topic topic, String id) {
        return !values.getOrDefault(TOPIC_ID + topic.label(), id).equals(id);
    }

    /** Notes a topic's id. It does not save, so that the id is stored together with what follows from it. */
    synchronized void meet(Topic topic, String id) {
        unsaved |= !id.equals(values.put(TOPIC_ID + topic.label(), id));
    }

    /** Orders the spans whose records Kafka has lost, from these offsets on. It does not save. */
    synchronized void lose(Collection<Span> spans, Offsets from) {
        orders = orders.afterLoss(spans, from);
        unsaved = true;
    }

    synchronized void saveChanges() throws IOException {
        if (unsaved) {
            save();
        }
    }

    private void save() throws IOException {
        unsaved = true;
        values.put("latest", String.valueOf(orders.latest()));
        values.put("resend", orders.resend().encode());
        values.put("reread", orders.reread().encode());
        values.put("loss", String.valueOf(orders.loss()));
        values.put("lost-from", orders.lostFrom().encode());
        StateFiles.replace(path, true, out -> {
            for (Map.Entry<String, String> entry : values.entrySet()) {
                out.write(entry.getKey() + ' ' + StateFiles.escape(entry.getValue()) + '\n');
            }
        });
        unsaved = false;
    }

    private void load() throws IOException {
        for (String line : Files.readAllLines(path, StandardCharsets.ISO_8859_1)) {
            int blank = line.indexOf(' ');
            values.put(line.substring(0, Math.max(0, blank)), StateFiles.unescape(line.substring(blank + 1)));
        }
        orders = new Orders(
                Long.parseLong(value("latest")),
                SpanMap.decode(value("resend")),
                SpanMap.decode(value("reread")),
                Long.parseLong(value("loss")),
                Offsets.decode(value("lost-from")));
        // These are decoded now so that damage shows here.
        values.computeIfPresent(
                SETTINGS, (name, text) -> SettingsTimeline.decode(text).encode());
        List.of(POSITION, RESEND_FILE).forEach(name -> values.put(name, String.valueOf(Long.parseLong(value(name)))));
    }

    private String value(String name) {
        String value = values.get(name);
        if (value == null) {
            throw new IllegalArgumentException("the line '" + name + "' is missing");
        }
        return value;
    }

    private List<String> list(String name) {
        return values.getOrDefault(name, "").lines().map(StateFiles::unescape).toList();
    }

    private void put(String name, Stream<String> items) {
        values.put(name, items.distinct().map(StateFiles::escape).collect(Collectors.joining("\n")));
    }
}
