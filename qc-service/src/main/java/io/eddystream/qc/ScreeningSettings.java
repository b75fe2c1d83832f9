package io.eddystream.qc;

import io.eddystream.platform.kafka.Requests;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.SettingsTimeline;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.Request;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The settings of the tests, by instrument. QC keeps no samples, so when the settings change it asks ingest for the
 * files again.
 */
final class ScreeningSettings {
    /** The name of the state store, which is part of what users have stored. */
    static final String STORE = "settings";

    private static final Logger LOG = LoggerFactory.getLogger(ScreeningSettings.class);

    private final Map<String, SettingsTimeline> timelines = new HashMap<>();

    /** Writes into a block's identity the checksum of the settings that screen it. */
    void stamp(BlockId id, Instrument instrument) {
        id.setScreenedWith(of(instrument).checksumAt(id.getMinute().toEpochMilli()));
    }

    /** Stores the instrument's settings, and returns a request for each period in which they differ from the stored ones. */
    List<Request> apply(Instrument instrument, KeyValueStore<Bytes, byte[]> store) {
        Bytes key = Bytes.wrap(instrument.key().getBytes(StandardCharsets.UTF_8));
        byte[] stored = store.get(key);
        byte[] present = of(instrument).encode().getBytes(StandardCharsets.UTF_8);
        if (Arrays.equals(stored, present)) {
            return List.of();
        }
        store.put(key, present);
        if (stored == null) {
            return List.of();
        }
        List<SettingsTimeline.Change> changes =
                of(instrument).changesFrom(SettingsTimeline.decode(new String(stored, StandardCharsets.UTF_8)));
        String reason = changes.stream().map(Object::toString).collect(Collectors.joining("; "));
        LOG.info("{}: {}; asking ingest for the files, to screen them again", instrument.key(), reason);
        return Span.joined(changes.stream().map(SettingsTimeline.Change::span).toList()).stream()
                .map(span -> Requests.of(Requests.RESEND, instrument.site(), instrument.id(), span, reason))
                .toList();
    }

    private SettingsTimeline of(Instrument instrument) {
        return timelines.computeIfAbsent(
                instrument.key(), key -> SettingsTimeline.of(instrument).screening());
    }
}
