package io.eddystream.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.apache.avro.generic.GenericData;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.util.RandomData;
import org.junit.jupiter.api.Test;

class RecordsTest {
    private static final float[] VALUES = {1.5f, Float.NaN, -0f};
    private static final SonicBlock BLOCK = new SonicBlock(
            new BlockId("site", "sonic", Instant.parse("2024-06-10T00:01:00Z"), "µ.dat", 0),
            20.0,
            null,
            334.0,
            Packed.of(new int[] {0, 50_000, 100_000}),
            Packed.of(VALUES),
            Packed.of(VALUES),
            Packed.of(VALUES),
            Packed.of(VALUES),
            Packed.empty(),
            Packed.empty());

    @Test
    void aLengthThatTheRecordCannotHoldIsRefusedBeforeMemoryIsTaken() {
        byte[] empty = Records.encode(new LidarBlock(new BlockId("s", "l", Instant.EPOCH, "a", 0), List.of()));
        byte[] billion = HexFormat.of().parseHex("80a8d6b907");
        int firstString = 10;
        int arrayOfGroups = empty.length - 1;
        for (int at : new int[] {firstString, arrayOfGroups}) {
            byte[] damaged = Arrays.copyOf(empty, at + billion.length);
            System.arraycopy(billion, 0, damaged, at, billion.length);
            assertThatThrownBy(() -> Records.decode(damaged)).hasMessageContaining("a length of 1000000000");
        }
    }

    @Test
    void theBytesAreAvrosOwnSingleObjectEncoding() throws IOException {
        byte[] bytes = Records.encode(BLOCK);
        assertThat(bytes).isEqualTo(Packed.bytes(BLOCK.toByteBuffer()));
        assertThat(Schemas.byFingerprint().get(HexFormat.of().formatHex(bytes, 2, 10)))
                .isEqualTo(BLOCK.getSchema());
        assertThat(Records.decode(bytes)).isEqualTo(BLOCK);
    }

    @Test
    void profilesAreWrittenAndReadAsAvroItselfDoes() throws IOException {
        int seed = 0;
        for (Object random : new RandomData(EpsilonProfile.getClassSchema(), 200, 1)) {
            byte[] avros = Packed.bytes(
                    new BinaryMessageEncoder<>(new GenericData(), EpsilonProfile.getClassSchema()).encode(random));
            EpsilonProfile expected = EpsilonProfile.fromByteBuffer(ByteBuffer.wrap(avros));
            assertThat(Records.decode(avros)).isEqualTo(expected);
            assertThat(Records.encode(expected)).isEqualTo(avros);
            byte[] cut = Arrays.copyOf(avros, new Random(seed++).nextInt(avros.length));
            assertThatThrownBy(() -> Records.decode(cut)).isInstanceOf(UnreadableRecordException.class);
        }
    }

    @Test
    void aConstructorOfAnEarlierReleaseLeavesLaterFieldsAtTheirDefaults() {
        assertThat(new ClimatologyBin(1f, 2f, 3L, 4f, 5f, 6f))
                .isEqualTo(new ClimatologyBin(1f, 2f, 3L, 4f, 5f, 6f, null, null));
        List<String> calm = List.of("calm");
        List<String> slope = List.of("slope");
        assertThat(new EpsilonLevel(1.0, 2f, 3f, 4f, 5f, 6f, 7, 8f, 9f, 10f, 11f, "stare", calm, slope))
                .isEqualTo(new EpsilonLevel(
                        1.0, 2f, 3f, 4f, 5f, 6f, 7, 8f, 9f, 10f, 11f, "stare", calm, slope, null, null, null, null,
                        null, null));
    }

    @Test
    void aDecodedBlockEncodesToTheSameBytes() {
        byte[] bytes = Records.encode(BLOCK);
        SonicBlock decoded = (SonicBlock) Records.decode(bytes);
        assertThat(Records.encode(decoded)).isEqualTo(bytes);
        assertThat(SonicBlock.newBuilder(decoded).build()).isEqualTo(BLOCK);
    }

    @Test
    void samplesAreLittleEndianAndKeepTheirGaps() {
        assertThat(Packed.bytes(Packed.of(new float[] {1}))).containsExactly(0, 0, 0x80, 0x3F);
        assertThat(Packed.floats(((SonicBlock) Records.decode(Records.encode(BLOCK))).getU()))
                .isEqualTo(VALUES);
    }

    @Test
    void aRecordCutAtAnyByteIsRefused() {
        byte[] bytes = Records.encode(BLOCK);
        for (int length = 0; length < bytes.length; length++) {
            byte[] cut = Arrays.copyOf(bytes, length);
            assertThatThrownBy(() -> Records.decode(cut)).isInstanceOf(UnreadableRecordException.class);
        }
    }

    @Test
    void theChecksumIsBothPublishedCheckValues() {
        assertThat(Records.checksum("123456789".getBytes(StandardCharsets.US_ASCII)))
                .isEqualTo(0xCBF43926_E3069283L);
    }

    @Test
    void anUnknownSchemaIsNamed() {
        assertThatThrownBy(() -> Records.decode(HexFormat.of().parseHex("c3010123456789abcdef00")))
                .hasMessageContaining("unknown schema 0123456789abcdef");
    }

    @Test
    void aSitesKeysShareAPartition() {
        assertThat(Keys.partition("tower/a", 12)).isEqualTo(Keys.partition("tower/b/flux/x/y", 12));
        assertThat(Keys.partition("tower/a", 12)).isNotEqualTo(Keys.partition("ridge/a", 12));
    }
}
