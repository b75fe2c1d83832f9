package io.eddystream.simulator.files;

import io.eddystream.simulator.LidarRecord;
import io.eddystream.simulator.LidarSpells;
import io.eddystream.simulator.Spell;
import java.io.IOException;
import java.time.Instant;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/** Iterates over the samples within a span of time, across the records of consecutive spells. */
final class SampleIterator {
    static final long HOUR_MILLIS = 3_600_000;

    interface Clock<R> {
        /** From the start of the spell. */
        double seconds(R record, int index);
    }

    interface SampleWriter<R> {
        void write(R record, int index, long millis) throws IOException;
    }

    private SampleIterator() {}

    static Recorder rays(LidarSpells spells, SampleWriter<LidarRecord> writer, TextFile file) {
        return recorder(spells::during, LidarRecord::rays, (record, ray) -> record.time()[ray], writer, file);
    }

    static <R> Recorder recorder(
            Function<Spell, R> records, ToIntFunction<R> size, Clock<R> clock, SampleWriter<R> writer, TextFile file) {
        return (Instant from, Instant to) -> {
            long first = from.toEpochMilli();
            long end = to.toEpochMilli();
            for (Spell spell = Spell.containing(from); spell.start().isBefore(to); spell = spell.next()) {
                R record = records.apply(spell);
                long start = spell.start().toEpochMilli();
                int count = size.applyAsInt(record);
                for (int i = 0; i < count; i++) {
                    long millis = start + Math.round(1000 * clock.seconds(record, i));
                    if (millis >= first && millis < end) {
                        writer.write(record, i, millis);
                    }
                }
            }
            file.flush();
        };
    }
}
