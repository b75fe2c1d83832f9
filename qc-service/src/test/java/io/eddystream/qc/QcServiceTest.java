package io.eddystream.qc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.eddystream.platform.conflicts.SpotChecks;
import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.platform.network.SettingsTimeline;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.DeadLetter;
import io.eddystream.schemas.Exclusion;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.MetBlock;
import io.eddystream.schemas.NamedCount;
import io.eddystream.schemas.Packed;
import io.eddystream.schemas.Period;
import io.eddystream.schemas.RayGroup;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.SampleFlag;
import io.eddystream.schemas.Screening;
import io.eddystream.schemas.SonicBlock;
import io.eddystream.schemas.SpotCheck;
import io.eddystream.schemas.Topic;
import io.eddystream.schemas.Weather;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.TopologyTestDriver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QcServiceTest {
    private static final Instant MINUTE = Instant.parse("2024-06-10T12:00:00Z");
    private static final int SAMPLES = 1200;
    private static final int RAYS = 60;
    private static final float[] RANGES = {45, 75, 105, 135, 165, 195, 225, 255, 285, 315};

    @ParameterizedTest
    @CsvSource({
        "csat3, 4037, 0",
        "csat3, 5, 2",
        "csat3, 4095, 0",
        "csat3, 4096, 2",
        "csat3, 61503, 2",
        "csat3, -99999, 2",
        "csat3b, 5, 2",
        "irgason, 32, 2",
        "gill-windmaster, 10, 0",
        "gill-windmaster, 4, 2",
        "gill-hs, 11, 0",
        "gill-r3, 2, 2",
        "'csat3, qc: {diagnostic: nonzero}', 5, 2",
        "'csat3b, qc: {diagnostic: ignored}', 5, 0",
        "csat3b, NaN, 0"
    })
    void theModelSaysWhatADiagnosticWordMeans(String model, float word, byte flag) {
        SonicBlock block = sonicBlock();
        block.setDiagnostic(changed(block.getDiagnostic(), 100, 1, word));
        SonicBlock screened =
                (SonicBlock) run(model, Topic.RAW_SONIC, block, Topic.QC_SONIC).get(0);
        assertThat(screened.getFlags().get(100)).isEqualTo(flag);
        assertThat(Float.isNaN(Packed.floats(screened.getW())[100])).isEqualTo(flag != 0);
        assertThat(count(screened.getFlags(), (byte) 0)).isEqualTo(flag == 0 ? SAMPLES : SAMPLES - 1);
    }

    @ParameterizedTest
    @CsvSource({
        "max-speed: 4", "max-vertical: 0.2", "max-temperature: 5", "min-temperature: -1", "frozen-sample: 0.5",
        "frozen-channel: 4", "spikes: off", "spike-limit: 100", "spike-floor: 10", "spike-ceiling: 0.2",
        "spike-neighbours: 2", "spike-floor-temperature: 20"
    })
    void everySonicOptionHasItsEffect(String option) {
        SonicBlock block = sonicBlock();
        block.setU(changed(changed(block.getU(), 100, 4, 9), 500, 20, 5));
        block.setV(changed(block.getV(), 500, 100, 0));
        block.setW(changed(block.getW(), 500, 20, 0));
        block.setTemperature(changed(changed(block.getTemperature(), 500, 20, 280), 900, 1, 270));
        block.setTemperature(changed(block.getTemperature(), 1000, 50, 271));
        assertThat(run("csat3, qc: {" + option + "}", Topic.RAW_SONIC, block, Topic.QC_SONIC))
                .isNotEqualTo(run("csat3", Topic.RAW_SONIC, block, Topic.QC_SONIC));
    }

    @Test
    void nearGatesAndHardTargetsLeaveTheBlockAndWeakOrWildSamplesAreFlagged() {
        RayGroup group = screenLidar("halo-streamline, hard-targets: [200], snr-threshold: -20", lidarBlock(0));
        assertThat(Packed.floats(group.getRanges())).containsExactly(105, 135, 165, 225, 255, 285, 315);
        assertThat(group.getFlags().get(20 * 7 + 2)).isEqualTo(SampleFlag.SPIKE);
        assertThat(group.getFlags().get(30 * 7 + 3)).isEqualTo(SampleFlag.LOW_SNR);
        assertThat(count(group.getFlags(), (byte) 0)).isEqualTo(RAYS * 7 - 2);
        assertThat(Packed.floats(group.getVelocity())[20 * 7 + 2]).isNaN();
        assertThat(Packed.floats(group.getSnr())[30 * 7 + 3]).isEqualTo(0.009f);
    }

    @ParameterizedTest
    @CsvSource({
        "0, snr-threshold: -21, 1",
        "0, snr-threshold: -20, 2",
        "0, 'qc: {spikes: off}', 0",
        "0, 'qc: {spikes: off, max-speed: 5}', 1",
        "45, min-range: 0, 1",
        "45, 'qc: {spike-floor-profile: 20}', 0"
    })
    void lidarOptionsHaveTheirEffect(int turn, String option, int dropped) {
        ByteBuffer flags =
                screenLidar("halo-streamline, " + option, lidarBlock(turn)).getFlags();
        assertThat(flags.remaining() - count(flags, (byte) 0)).isEqualTo(dropped);
    }

    @Test
    void rainExcludesItsIntervalAndAnHourEitherSideForSonicsAndLidars() {
        Exclusion expected =
                new Exclusion(id(), List.of(new Period(MINUTE.minusSeconds(600 + 3600), MINUTE.plusSeconds(3600))));
        Weather weather = new Weather(id(), new Period(MINUTE.minusSeconds(600), MINUTE), 2.0, 83_900.0, null, null);
        assertThat(run("met-station", Topic.RAW_MET, metBlock(0.1f), Topic.QC_SONIC))
                .containsExactly(expected, weather);
        assertThat(run("met-station", Topic.RAW_MET, metBlock(0.1f), Topic.QC_LIDAR))
                .containsExactly(expected, weather);
        assertThat(run("met-station, qc: {rain-margin: 0}", Topic.RAW_MET, metBlock(0.1f), Topic.QC_LIDAR))
                .containsExactly(new Exclusion(id(), List.of(weather.getPeriod())), weather);
    }

    @Test
    void aBlockSaysWithWhichSettingsItWasScreened() {
        String model = "csat3, qc: {spike-limit: 5}";
        try (TopologyTestDriver driver =
                new TopologyTestDriver(QcService.pipe(network(model)).topology(""))) {
            SonicBlock block = sonicBlock();
            block.getId().setReadWith(7L);
            BlockId id = ((SonicBlock)
                            send(driver, Topic.RAW_SONIC, block, Topic.QC_SONIC).get(0))
                    .getId();
            assertThat(id.getReadWith()).isEqualTo(7);
            assertThat(id.getScreenedWith())
                    .isEqualTo(SettingsTimeline.of(network(model).instruments().get(0))
                            .screening()
                            .checksumAt(0));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "csat3, height: 3, qc: {calm: 1} |",
                "csat3, changes: {from: '2024-06-10T12:00:00Z', qc: {spikes: off}} | 2024-06-10T12:00:00Z"
            })
    void changedTestsAskForTheFilesOfTheirPeriod(String model, Instant from) {
        try (TopologyTestDriver driver =
                new TopologyTestDriver(QcService.pipe(network(model)).topology(""))) {
            new ScreeningSettings()
                    .apply(network("csat3").instruments().get(0), driver.getKeyValueStore(ScreeningSettings.STORE));
            driver.advanceWallClockTime(Duration.ofSeconds(1));
            driver.advanceWallClockTime(Duration.ofSeconds(1));
            assertThat(read(driver, Topic.REQUESTS))
                    .extracting("action", "instrument", "start", "end")
                    .containsExactlyElementsOf(
                            from == null ? List.of() : List.of(tuple("resend", "tested", from, null)));
        }
    }

    @ParameterizedTest
    @CsvSource({"met-station, 0", "met-station, NaN", "'met-station, qc: {rain-threshold: 0.1}', 0.1"})
    void aDryBlockSaysSoToWithdrawAnEarlierExclusion(String model, float rain) {
        assertThat(run(model, Topic.RAW_MET, metBlock(rain), Topic.QC_LIDAR))
                .startsWith(new Exclusion(id(), List.of()));
    }

    @Test
    void theWindDirectionIsThatOfTheMeanVector() {
        ByteBuffer none = Packed.empty();
        MetBlock block = new MetBlock(id(), 2.0, times(3), Packed.of(new float[] {20, 20, 20}), none, none, none, none);
        block.setWindDirection(Packed.of(new float[] {340, 40, Float.NaN}));
        assertThat(MetBlocks.weather(block).getWindDirection()).isCloseTo(10, within(1e-6));

        block.setWindSpeed(Packed.of(new float[] {3, 4, 0}));
        block.setWindDirection(Packed.of(new float[] {0, 270, 180}));
        assertThat(MetBlocks.weather(block).getWindDirection()).isCloseTo(306.87, within(0.01));

        block.setWindSpeed(Packed.of(new float[3]));
        assertThat(MetBlocks.weather(block).getWindDirection()).isNull();
    }

    @Test
    void anEmptyBlockPassesOn() {
        ByteBuffer none = Packed.empty();
        SonicBlock empty = new SonicBlock(id(), 0.0, null, null, none, none, none, none, none, none, none);
        assertThat(run("csat3", Topic.RAW_SONIC, empty, Topic.QC_SONIC)).containsExactly(empty);
    }

    @Test
    void aMalformedBlockBecomesADeadLetter() {
        SonicBlock block = sonicBlock();
        block.setV(Packed.of(new float[3]));
        DeadLetter letter = (DeadLetter)
                run("csat3", Topic.RAW_SONIC, block, Topic.DEAD_LETTERS).get(0);
        assertThat(letter.getReason()).contains("3 values of v");
    }

    @Test
    void aSiteWithoutAGaugeSaysSo() {
        assertThat(QcService.notices(network("csat3")))
                .singleElement()
                .asString()
                .contains("hill", "rain gauge");
        assertThat(QcService.notices(network("met-station"))).isEmpty();
    }

    @Test
    void theNoticeOfRainIsOneLineAndLeavesOutSitesWithoutSonics() {
        assertThat(QcService.notices(NetworkFile.parse("""
                sites:
                  - {id: a, instruments: [{id: i, model: csat3}]}
                  - {id: b, instruments: [{id: i, model: halo-streamline}]}
                  - {id: c, instruments: [{id: i, model: csat3}]}
                """, Path.of("."))))
                .containsExactly("no rain gauge, so precipitation is not screened for the sonics of sites a, c");
    }

    @Test
    void aSonicsBlockGivesItsCountsByTest() {
        SonicBlock block = sonicBlock();
        block.setRate(25.0);
        block.setDiagnostic(changed(block.getDiagnostic(), 100, 7, 61503));
        block.setU(changed(block.getU(), 300, 2, Float.NaN));
        block.setTemperature(changed(block.getTemperature(), 500, 3, Float.NaN));
        block.getId().setReadWith(7L);
        List<SpotCheck> ofRawSamples = SpotChecks.of(block);
        assertThat(ofRawSamples).hasSize(1);
        assertThat(run("csat3", Topic.RAW_SONIC, block, Topic.SCREENING))
                .containsExactly(new Screening(
                        "hill",
                        "tested",
                        MINUTE,
                        "file",
                        0,
                        59_990L,
                        1200L,
                        300L,
                        List.of(new NamedCount("diagnostic", 7L), new NamedCount("missing", 2L)),
                        List.of(new NamedCount("temperature", 3L)),
                        List.of(),
                        7L,
                        ofRawSamples));
    }

    @Test
    void aLidarsCountsIncludeTheGatesThatLeftTheBlock() {
        Screening counts = (Screening) run(
                        "halo-streamline, hard-targets: [200], snr-threshold: -20",
                        Topic.RAW_LIDAR,
                        lidarBlock(0),
                        Topic.SCREENING)
                .get(0);
        assertThat(List.of(counts.getSamples(), counts.getDuration())).containsExactly(600L, 60_000L);
        assertThat(counts.getDropped())
                .containsExactly(
                        new NamedCount("low-snr", 1L), new NamedCount("range", 180L), new NamedCount("spike", 1L));
        assertThat(counts.getRays()).containsExactly(new NamedCount("fixed", 60L));
    }

    @ParameterizedTest
    @CsvSource({"0.3, 83900, rain, 0", "0.2, 83900, dry, 0", "NaN, 83900, rain-missing, 0", "NaN, NaN, rain-missing, 1"
    })
    void aStationsCountsSayWhatItsGaugeRead(float rain, float pressure, String reading, long missing) {
        MetBlock block =
                new MetBlock(id(), 2.0, times(1), one(600), one(rain), one(pressure), Packed.empty(), Packed.empty());
        Screening counts =
                (Screening) run("met-station, qc: {rain-threshold: 0.2}", Topic.RAW_MET, block, Topic.SCREENING)
                        .get(0);
        assertThat(List.of(counts.getSamples(), counts.getDuration())).containsExactly(1L, 600_000L);
        assertThat(counts.getFlagged()).containsExactly(new NamedCount(reading, 1L));
        assertThat(counts.getDropped())
                .isEqualTo(missing == 0 ? List.of() : List.of(new NamedCount("missing", missing)));
    }

    @Test
    void anEmptyBlockHasNoCounts() {
        LidarBlock empty = new LidarBlock(id(), List.of());
        assertThat(ScreeningCounter.before(empty).after(empty)).isEmpty();
    }

    @Test
    void aWakeWithoutAnAzimuthSaysSo() {
        assertThat(QcService.notices(network("csat3, wake: [10, 40]")))
                .anyMatch(notice -> notice.contains("no azimuth"));
        assertThat(QcService.wakeNotices(network("csat3, wake: [10, 40], azimuth: 0")))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1.5, 3", "3, 0"})
    void foldedGatesAreDropped(double step, int gates) {
        LidarBlock block = lidarBlock(0);
        float[] velocity = new float[RAYS * RANGES.length];
        for (int i = 0; i < velocity.length; i++) {
            velocity[i] = i % RANGES.length < 7 ? 18 : -18;
        }
        block.getGroups().get(0).setVelocity(Packed.of(velocity));
        RayGroup group = screenLidar("halo-streamline, qc: {fold-step: " + step + "}", block);
        assertThat(count(group.getFlags(), SampleFlag.LIMITS)).isEqualTo(RAYS * gates);
    }

    @Test
    void anUnknownWayToReadTheWordIsRefused() {
        assertThatThrownBy(() -> network("csat3, qc: {diagnostic: non-zero}")).hasMessageContaining("nonzero");
    }

    @Test
    void anOptionThatCouldHaveNoEffectIsRefused() {
        assertThatThrownBy(() -> network("halo-streamline, qc: {rain-margin: 0}"))
                .hasMessageContaining("rain-margin");
    }

    private static Network network(String model) {
        return NetworkFile.parse("""
                sites:
                  - id: hill
                    instruments:
                      - {id: tested, files: a, model: %s}
                      - {id: sonic, files: b, model: csat3}
                      - {id: lidar, files: c, model: windcube-v2}
                """.formatted(model), Path.of("."));
    }

    /** The output, without the checksums of the settings. */
    private static List<SpecificRecord> run(String model, Topic in, SpecificRecord block, Topic out) {
        try (TopologyTestDriver driver =
                new TopologyTestDriver(QcService.pipe(network(model)).topology(""))) {
            List<SpecificRecord> records = send(driver, in, block, out);
            for (SpecificRecord record : records) {
                if (record.get(0) instanceof BlockId id) {
                    id.setScreenedWith(null);
                }
            }
            return records;
        }
    }

    private static List<SpecificRecord> send(TopologyTestDriver driver, Topic in, SpecificRecord block, Topic out) {
        driver.createInputTopic(in.label(), new StringSerializer(), new ByteArraySerializer())
                .pipeInput("hill/tested", Records.encode(block));
        return read(driver, out);
    }

    private static List<SpecificRecord> read(TopologyTestDriver driver, Topic topic) {
        return driver
                .createOutputTopic(topic.label(), new StringDeserializer(), new ByteArrayDeserializer())
                .readValuesToList()
                .stream()
                .map(Records::decode)
                .toList();
    }

    private static RayGroup screenLidar(String model, LidarBlock block) {
        return ((LidarBlock) run(model, Topic.RAW_LIDAR, block, Topic.QC_LIDAR).get(0))
                .getGroups()
                .get(0);
    }

    private static BlockId id() {
        return new BlockId("hill", "tested", MINUTE, "file", 0);
    }

    private static SonicBlock sonicBlock() {
        return new SonicBlock(
                id(),
                20.0,
                10.0,
                null,
                times(SAMPLES),
                noise(SAMPLES, 5),
                noise(SAMPLES, 0.01f),
                noise(SAMPLES, 0),
                noise(SAMPLES, 280),
                Packed.of(new float[SAMPLES]),
                Packed.empty());
    }

    /** A wild sample at ray 20 and 165 m, and a weak one at ray 30 and 225 m. */
    private static LidarBlock lidarBlock(int turn) {
        float[] azimuths = new float[RAYS];
        for (int ray = 0; ray < RAYS; ray++) {
            azimuths[ray] = ray * (turn + turn / 45f) % 360;
        }
        int samples = RAYS * RANGES.length;
        ByteBuffer elevations = changed(noise(RAYS, 0), 0, RAYS, 60);
        ByteBuffer snr = changed(changed(noise(samples, 0), 0, samples, 0.1f), 306, 1, 0.009f);
        RayGroup group = new RayGroup(
                30.0,
                150e-9,
                1.0,
                20_000,
                10,
                19.4,
                1.5,
                -20.0,
                Packed.of(RANGES),
                times(RAYS),
                Packed.of(azimuths),
                elevations,
                changed(noise(samples, 1), 204, 1, -12),
                snr,
                Packed.empty());
        return new LidarBlock(id(), List.of(group));
    }

    /** Its temperature is a logger's fill value. */
    private static MetBlock metBlock(float rain) {
        return new MetBlock(id(), 2.0, times(1), one(600), one(rain), one(83_900), one(7999), Packed.empty());
    }

    private static ByteBuffer one(float value) {
        return Packed.of(new float[] {value});
    }

    private static ByteBuffer times(int count) {
        return Packed.of(
                IntStream.range(0, count).map(i -> i * (60_000_000 / count)).toArray());
    }

    private static ByteBuffer noise(int count, float mean) {
        Random random = new Random(Float.floatToIntBits(mean));
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = mean + 0.1f * (float) random.nextGaussian();
        }
        return Packed.of(values);
    }

    private static ByteBuffer changed(ByteBuffer packed, int from, int count, float value) {
        float[] values = Packed.floats(packed);
        Arrays.fill(values, from, from + count, value);
        return Packed.of(values);
    }

    private static long count(ByteBuffer flags, byte flag) {
        return IntStream.range(0, flags.remaining())
                .filter(i -> flags.get(i) == flag)
                .count();
    }
}
