package io.eddystream.schemas;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;

/** Every schema that a record on a topic can have, today's and those of earlier releases. */
public final class Schemas {
    /** The schemas that this version writes. */
    static final List<Schema> CURRENT = List.of(
            SonicBlock.getClassSchema(),
            LidarBlock.getClassSchema(),
            MetBlock.getClassSchema(),
            Exclusion.getClassSchema(),
            Weather.getClassSchema(),
            EpsilonProfile.getClassSchema(),
            WindProfile.getClassSchema(),
            Flux.getClassSchema(),
            MomentsProfile.getClassSchema(),
            Climatology.getClassSchema(),
            DeadLetter.getClassSchema(),
            Barrier.getClassSchema(),
            FileOutcome.getClassSchema(),
            Screening.getClassSchema(),
            Request.getClassSchema(),
            Correction.getClassSchema(),
            MixingHeight.getClassSchema(),
            QuantityClimatology.getClassSchema(),
            ExplainQuestion.getClassSchema(),
            ExplainAnswer.getClassSchema());

    private Schemas() {}

    /** The eight bytes that follow {@code C3 01} in a record of this schema, as 16 hexadecimal digits in that order. */
    static String fingerprint(Schema schema) {
        return HexFormat.of().toHexDigits(Long.reverseBytes(SchemaNormalization.parsingFingerprint64(schema)));
    }

    /** Current and released schemas, by {@link #fingerprint}. */
    public static Map<String, Schema> byFingerprint() {
        return SchemaIndex.ALL;
    }

    /** The schemas of all releases, from a resource that has one on each line. */
    static List<Schema> released() {
        try (InputStream in = Objects.requireNonNull(Schemas.class.getResourceAsStream("released.jsonl"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> new Schema.Parser().parse(line))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static final class SchemaIndex {
        static final Map<String, Schema> ALL = all();

        private static Map<String, Schema> all() {
            Map<String, Schema> all = new TreeMap<>();
            released().forEach(schema -> all.put(fingerprint(schema), schema));
            CURRENT.forEach(schema -> all.put(fingerprint(schema), schema));
            return Collections.unmodifiableMap(all);
        }
    }
}
