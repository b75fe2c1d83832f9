package io.eddystream.schemas;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.apache.avro.Schema;
import org.apache.avro.data.TimeConversions;
import org.apache.avro.io.Decoder;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;

/**
 * Encodes and decodes records in Avro's single-object encoding, for any of the {@link Schemas}. A topic can mix record
 * types, so the encoded bytes identify the type.
 */
public final class Records {
    private static final int HEADER_BYTES = 10;
    private static final HexFormat HEX = HexFormat.of();
    private static final String TODAYS_EPSILON = Schemas.fingerprint(EpsilonProfile.getClassSchema());
    private static final SpecificData MODEL = model();
    private static final Map<Class<?>, SchemaWriter> WRITERS = new ConcurrentHashMap<>();
    private static final Map<String, SpecificDatumReader<SpecificRecord>> READERS = new ConcurrentHashMap<>();

    private record SchemaWriter(byte[] header, SpecificDatumWriter<SpecificRecord> body) {}

    private Records() {}

    private static SpecificData model() {
        SpecificData model = new SpecificData(Records.class.getClassLoader());
        model.addLogicalTypeConversion(new TimeConversions.TimestampMillisConversion());
        model.setCustomCoders(true);
        return model;
    }

    public static byte[] encode(SpecificRecord record) {
        SchemaWriter writer = WRITERS.computeIfAbsent(
                record.getClass(),
                type -> new SchemaWriter(
                        HEX.parseHex("c301" + Schemas.fingerprint(record.getSchema())),
                        new SpecificDatumWriter<>(record.getSchema(), MODEL)));
        GatheringEncoder encoder = new GatheringEncoder();
        try {
            encoder.writeFixed(writer.header());
            writer.body().write(record, encoder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return encoder.toBytes();
    }

    /**
     * Reads a record that this or any earlier release wrote, as today's class. Its fields of bytes share the array.
     *
     * @throws UnreadableRecordException if the bytes are anything else
     */
    public static SpecificRecord decode(byte[] bytes) {
        if (bytes.length < HEADER_BYTES || bytes[0] != (byte) 0xC3 || bytes[1] != 1) {
            throw new UnreadableRecordException("not in Avro's single-object encoding");
        }
        String fingerprint = HEX.formatHex(bytes, 2, HEADER_BYTES);
        SpecificDatumReader<SpecificRecord> reader = READERS.computeIfAbsent(fingerprint, Records::reader);
        Decoder decoder = new ViewingDecoder(bytes, HEADER_BYTES);
        try {
            return fingerprint.equals(TODAYS_EPSILON) ? new EpsilonReader(decoder).read() : reader.read(null, decoder);
        } catch (IOException | RuntimeException e) {
            throw new UnreadableRecordException(
                    "a damaged " + reader.getSchema().getName() + " record (" + e + ")", e);
        }
    }

    /**
     * A 64-bit checksum from two CRCs with different polynomials, which processors compute in hardware. Checksums are
     * stored, so this must not change.
     */
    public static long checksum(byte[] encoded) {
        CRC32 high = new CRC32();
        CRC32C low = new CRC32C();
        high.update(encoded);
        low.update(encoded);
        return (high.getValue() << Integer.SIZE) | low.getValue();
    }

    private static SpecificDatumReader<SpecificRecord> reader(String fingerprint) {
        Schema written = Schemas.byFingerprint().get(fingerprint);
        if (written == null) {
            throw new UnreadableRecordException("unknown schema " + fingerprint + ", perhaps of a later release");
        }
        Schema wanted = Schemas.CURRENT.stream()
                .filter(schema -> schema.getFullName().equals(written.getFullName()))
                .findFirst()
                .orElseThrow();
        return new SpecificDatumReader<>(written, wanted, MODEL);
    }
}
