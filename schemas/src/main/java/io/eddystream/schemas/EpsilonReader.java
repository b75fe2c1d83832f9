package io.eddystream.schemas;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.io.Decoder;
import org.apache.avro.util.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Reads an {@link EpsilonProfile} that was written with today's schema, field by field. A lidar gives half a million
 * levels a day, and Avro's own reader looks each of their fields up anew.
 */
final class EpsilonReader {
    private static final int MOST_WORDS_KEPT = 16;

    private final Decoder in;
    private final List<CachedString> words = new ArrayList<>();
    private final Utf8 scratch = new Utf8();

    private record CachedString(Utf8 bytes, String text) {}

    EpsilonReader(Decoder in) {
        this.in = in;
    }

    EpsilonProfile read() throws IOException {
        Window window = new Window(
                in.readString(),
                in.readString(),
                in.readString(),
                time(),
                time(),
                in.readString(),
                in.readString(),
                in.readString());
        List<EpsilonLevel> levels = new ArrayList<>();
        for (long count = in.readArrayStart(); count > 0; count = in.arrayNext()) {
            for (long i = 0; i < count; i++) {
                levels.add(level());
            }
        }
        return new EpsilonProfile(window, levels);
    }

    private EpsilonLevel level() throws IOException {
        EpsilonLevel level = new EpsilonLevel();
        level.setHeight(isPresent() ? in.readDouble() : null);
        level.setEpsilon(number());
        level.setEpsilonLow(number());
        level.setEpsilonHigh(number());
        level.setWindSpeed(number());
        level.setWindDirection(number());
        level.setSamples(in.readInt());
        level.setSampleLength(number());
        level.setIntegralScale(number());
        level.setNoiseVariance(number());
        level.setSigma(number());
        level.setScan(isPresent() ? word() : null);
        level.setExcluded(words());
        level.setWarnings(words());
        level.setAnisotropy(number());
        level.setEpsilonUpperLimit(number());
        level.setEdr(number());
        level.setEdrLow(number());
        level.setEdrHigh(number());
        level.setEdrClass(isPresent() ? word() : null);
        return level;
    }

    private Instant time() throws IOException {
        return Instant.ofEpochMilli(in.readLong());
    }

    private @Nullable Float number() throws IOException {
        return isPresent() ? in.readFloat() : null;
    }

    private boolean isPresent() throws IOException {
        int branch = in.readIndex();
        if (branch != 0 && branch != 1) {
            throw new IOException("a union has no branch " + branch);
        }
        return branch == 1;
    }

    private List<String> words() throws IOException {
        List<String> found = new ArrayList<>(0);
        for (long count = in.readArrayStart(); count > 0; count = in.arrayNext()) {
            for (long i = 0; i < count; i++) {
                found.add(word());
            }
        }
        return found;
    }

    /** Reads a string. The levels repeat a few words, so each word is converted to a string only once. */
    private String word() throws IOException {
        Utf8 bytes = in.readString(scratch);
        for (CachedString known : words) {
            if (known.bytes().equals(bytes)) {
                return known.text();
            }
        }
        String text = bytes.toString();
        if (words.size() < MOST_WORDS_KEPT) {
            words.add(new CachedString(new Utf8(bytes), text));
        }
        return text;
    }
}
