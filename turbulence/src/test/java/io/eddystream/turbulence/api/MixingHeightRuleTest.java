package io.eddystream.turbulence.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.LidarRecord;
import io.eddystream.simulator.Scan;
import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.api.MixingHeightResult.Status;
import io.eddystream.turbulence.evidence.EvidenceCollector;
import io.eddystream.turbulence.evidence.Note;
import io.eddystream.turbulence.lidar.Probe;
import io.eddystream.turbulence.lidar.Rays;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MixingHeightRuleTest {
    private static final TimeRange WINDOW = Recordings.minutes(0, 10);
    private static final MixingHeightRule RULE = MixingHeightRule.DEFAULT;

    /**
     * A gate for each letter, 30 m apart from 100 m. T is turbulent and q quiet, and + and - are so near the threshold that
     * their intervals hold it. n is noise with a low upper limit and N with a high one, . has no signal and r is wet.
     */
    private static List<EpsilonResult> profile(String gates) {
        List<EpsilonResult> profile = new ArrayList<>();
        for (char gate : gates.toCharArray()) {
            Estimate estimate = switch (gate) {
                case 'T' -> value(1e-2, Set.of());
                case 'q' -> value(1e-5, Set.of());
                case '+' -> value(1.25e-4, Set.of(Warning.WEAK_SIGNAL));
                case '-' -> value(0.8e-4, Set.of());
                case '.' -> Estimate.without(0, Reason.LOW_SNR);
                case 'r' -> Estimate.without(0, Reason.PRECIPITATION);
                default -> Estimate.without(0, Reason.NOISE);
            };
            double limit = gate == 'n' ? 1e-5 : gate == 'N' ? 1e-3 : Double.NaN;
            EpsilonResult.Details details = new EpsilonResult.Details(0, 0, 0, 0, 0, limit);
            profile.add(new EpsilonResult(WINDOW, 100 + 30 * profile.size(), estimate, 5, 0, null, details));
        }
        return profile;
    }

    private static Estimate value(double epsilon, Set<Warning> warnings) {
        return Estimate.of(epsilon, epsilon / 2, epsilon * 2, 600, warnings);
    }

    @ParameterizedTest
    @CsvSource({
        "TTTqq,       FOUND,            180, 160, 190",
        "TTTnn,       FOUND,            180, 160, 190",
        "TqTTqqTT,    FOUND,            210, 190, 220",
        "TT++--qq,    FOUND,            205, 130, 280",
        "TT+--,       FOUND,            175, 130, NaN",
        "++--qq,      FOUND,            145, NaN, 220",
        "TT..qq,      FOUND,            190, 130, 220",
        "...TTqq,     FOUND,            240, 220, 250",
        "TTTT,        ABOVE_RANGE,      NaN, 190, NaN",
        "TTTq,        ABOVE_RANGE,      NaN, 160, NaN",
        "TTTNNNN..,   ABOVE_RANGE,      NaN, 160, NaN",
        "TTTrrrqq,    ABOVE_RANGE,      NaN, 160, NaN",
        "TTT....TTqq, ABOVE_RANGE,      NaN, 160, NaN",
        "qqTT,        BELOW_FIRST_GATE, NaN, NaN, 100",
        "..nn,        BELOW_FIRST_GATE, NaN, NaN, 160"
    })
    void aProfileGivesItsHeightOrBound(String gates, Status status, double height, double low, double high) {
        MixingHeightResult result = RULE.find(profile(gates));

        assertThat(result.status()).isEqualTo(status);
        assertThat(new double[] {result.height(), result.low(), result.high()})
                .containsExactly(new double[] {height, low, high}, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"........TTTqq", "........qq"})
    void theAirAboveManyGatesWithoutSignalSaysNothingOfTheLayer(String gates) {
        MixingHeightResult result = RULE.find(profile(gates));

        assertThat(result.status()).isNull();
        assertThat(result.excluded()).containsExactly(Reason.LOW_SNR);
    }

    @Test
    void theThresholdMovesTheHeight() {
        assertThat(new MixingHeightRule(1e-3).find(profile("TTTqq")).height()).isCloseTo(170, within(1e-9));
    }

    @Test
    void anyProfileGivesOrderedBoundsOrAReasonAndExplainsItsWords() {
        Random random = new Random(3);
        for (int trial = 0; trial < 3000; trial++) {
            String gates = random.ints(1 + random.nextInt(14), 0, 11)
                    .mapToObj(index -> "TTTqq+-nN.r".substring(index, index + 1))
                    .collect(Collectors.joining());
            MixingHeightResult result = RULE.find(profile(gates));
            EvidenceCollector collector = new EvidenceCollector("mixing-height", 0, 0, Double.NaN);
            RULE.explain(profile(gates), collector);

            assertThat(result.excluded().isEmpty()).as(gates).isEqualTo(result.status() != null);
            assertThat(Double.isNaN(result.height())).as(gates).isEqualTo(result.status() != Status.FOUND);
            assertThat(result.low() > result.height() || result.height() > result.high())
                    .as(gates)
                    .isFalse();
            assertThat(collector.evidence().notes().stream().map(Note::subject))
                    .containsAll(result.excluded().stream().map(Reason::label).toList())
                    .containsAll(result.warnings().stream().map(Warning::label).toList());
        }
    }

    @Test
    void aSimulatedStareFindsTheTopOfAShearedLayer() {
        LidarRecord record = Lidar.halo()
                .withGates(105, 30, 14)
                .withSnr(-10)
                .measureProfile(
                        height -> (height < 330 ? Air.of(3e-3, 80, 6) : Air.of(1e-5, 40, 6))
                                .withShear(2)
                                .unfrozen(),
                        Scan.stare(1),
                        1200,
                        1);
        Probe probe = new Probe(30, 150e-9, 1, 20_000, 10, 19.4, 1.5);
        Rays rays = Rays.of(
                probe,
                record.range(),
                record.time(),
                record.azimuth(),
                record.elevation(),
                record.velocity(),
                record.snr(),
                -20);

        List<MixingHeightResult> results = RULE.findEach(LidarAnalysis.of(0)
                .epsilon(LidarRecording.of(Recordings.START, rays).withWind(6, 270), LidarMethod.probeFit()));

        assertThat(results)
                .hasSize(2)
                .allSatisfy(result -> assertThat(result.height()).isCloseTo(330, within(30.0)));
    }
}
