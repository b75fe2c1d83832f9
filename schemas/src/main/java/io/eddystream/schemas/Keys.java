package io.eddystream.schemas;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import org.apache.kafka.common.utils.Utils;

/** Kafka keys, which are UTF-8 text, and the partition that each belongs in. */
public final class Keys {
    private Keys() {}

    /** {@code site/instrument} */
    public static String of(BlockId block) {
        return block.getSite() + '/' + block.getInstrument();
    }

    public static String of(Window window) {
        return ofResult(
                window.getSite(), window.getInstrument(), window.getMethod(), window.getStart(), window.getEnd());
    }

    /** {@code site/instrument/method/start/end}, with ISO 8601 times. */
    public static String ofResult(String site, String instrument, String method, Instant start, Instant end) {
        return site + '/' + instrument + '/' + method + '/' + start + '/' + end;
    }

    /** {@code site/instrument/source} */
    public static String of(FileOutcome file) {
        return file.getSite() + '/' + file.getInstrument() + '/' + file.getSource();
    }

    public static String of(Screening block) {
        return ofScreening(new BlockId(
                block.getSite(), block.getInstrument(), block.getMinute(), block.getSource(), block.getPart()));
    }

    /** {@code site/instrument/minute/part/source}, with an ISO 8601 time. */
    public static String ofScreening(BlockId block) {
        return of(block) + '/' + block.getMinute() + '/' + block.getPart() + '/' + block.getSource();
    }

    /** {@code site/id} */
    public static String of(Request request) {
        return request.getSite() + '/' + request.getId();
    }

    /** {@code site/instrument/service} */
    public static String of(Correction correction) {
        return correction.getSite() + '/' + correction.getInstrument() + '/' + correction.getService();
    }

    public static String site(String key) {
        int slash = key.indexOf('/');
        return slash < 0 ? key : key.substring(0, slash);
    }

    /**
     * The partition of a key: Kafka's usual hash, applied to the site only. A site's instruments share rain, wind and
     * stability, so one task must see them all.
     */
    public static int partition(String key, int partitions) {
        return Utils.toPositive(Utils.murmur2(site(key).getBytes(StandardCharsets.UTF_8))) % partitions;
    }
}
