package io.eddystream.estimator.engine;

import static io.eddystream.estimator.engine.Bench.block;
import static io.eddystream.estimator.engine.Bench.minute;
import static io.eddystream.estimator.engine.Bench.rain;
import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.schemas.Barrier;
import io.eddystream.schemas.Packed;
import io.eddystream.schemas.Period;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.SonicBlock;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EngineTest {
    private static final Duration TICK = Duration.ofMillis(250);

    @TempDir
    Path folder;

    private Bench bench;

    @BeforeEach
    void start() {
        bench = new Bench(folder, "height: 2");
    }

    @AfterEach
    void stop() {
        bench.close();
    }

    private void restartWith(String settings) {
        bench.close();
        bench = new Bench(folder, settings);
    }

    @Test
    void aWindowAppearsOnceTheDataPassItAndTheLastOnesWhenTheyGoQuiet() {
        bench.sendMinutes(0, 3, "f");
        bench.pass(TICK);
        assertThat(bench.result(minute(1)).getEpsilon()).isEqualTo(120);
        assertThat(bench.result(minute(2))).isNull();
        bench.settle();
        assertThat(bench.result(minute(2)).getEpsilon()).isEqualTo(60);
    }

    @Test
    void aLiveWindowWaitsLongerForItsSamplesButNotForEver() {
        Instant now = bench.started.truncatedTo(ChronoUnit.MINUTES);
        bench.send(block(now, "f", 60, 1));
        bench.settle();
        assertThat(bench.result(now)).isNull();
        bench.pass(Duration.ofSeconds(90));
        assertThat(bench.result(now).getEpsilon()).isEqualTo(60);
    }

    @Test
    void aBacklogComputesEachWindowOnceEvenAfterARecordFrom2090() {
        bench.send(block(Instant.parse("2090-01-01T00:00:00Z"), "f", 1, 1));
        for (int number = 0; number < 100; number++) {
            bench.sendMinutes(number, number + 1, "f");
            bench.pass(TICK);
        }
        bench.settle();
        assertThat(bench.computed).hasSize(101 + 2).doesNotHaveDuplicates();
    }

    @Test
    void aBacklogWaitsWhileAnotherTaskIsBehindWithLiveResults() {
        Turns other = new Turns();
        other.open();
        try {
            other.setPressed(true);
            bench.sendMinutes(0, 3, "f");
            Instant now = bench.started.truncatedTo(ChronoUnit.MINUTES);
            bench.send(block(now.minusSeconds(60), "f", 60, 1));
            bench.send(block(now, "f", 60, 1));
            bench.settle();
            assertThat(bench.result(now.minusSeconds(60)).getEpsilon()).isEqualTo(120);
            assertThat(bench.result(minute(1))).isNull();
        } finally {
            other.close();
        }
        bench.settle();
        assertThat(bench.result(minute(1)).getEpsilon()).isEqualTo(120);
    }

    @Test
    void aGrowingBlockReplacesItselfAndEqualTimesCountOnce() {
        bench.send(block(minute(0), "f", 20, 1));
        bench.settle();
        bench.send(block(minute(0), "f", 50, 1));
        bench.send(block(minute(0), "copy of f", 40, 1));
        bench.settle();
        assertThat(bench.result(minute(0)).getSamples()).isEqualTo(50);
    }

    @Test
    void stampsThatJitterBetweenTwoSlotsAllFindOne() {
        SonicBlock block = block(minute(0), "f", 60, 1);
        block.setTimes(Packed.of(IntStream.range(0, 60)
                .map(i -> i * 1_000_000 + (i % 2 == 0 ? 520_000 : 480_000))
                .toArray()));
        bench.send(block);
        bench.settle();
        assertThat(bench.result(minute(0)).getSamples()).isEqualTo(60);
    }

    @Test
    void anUnchangedResultIsNotPublishedAgain() {
        for (int round = 0; round < 2; round++) {
            bench.sendMinutes(0, 5, "f");
            bench.settle();
        }
        assertThat(bench.results()).hasSize(6);
        assertThat(bench.published).isEqualTo(6);
    }

    @Test
    void anEmptyBlockWithdrawsItsResults() {
        bench.sendMinutes(0, 1, "f");
        bench.settle();
        assertThat(bench.results()).hasSize(2);
        bench.send(block(minute(0), "f", 0, 1));
        bench.settle();
        assertThat(bench.results()).isEmpty();
        assertThat(bench.storedBlocks()).isZero();
    }

    @Test
    void lateRainWithdrawsValuesAndACorrectedGaugeBringsThemBack() {
        bench.sendMinutes(0, 10, "f");
        bench.settle();
        bench.send(rain(new Period(minute(4), minute(6))));
        bench.settle();
        for (int number = 0; number < 9; number++) {
            boolean wet = number >= 3 && number < 6;
            assertThat(bench.result(minute(number)).getEpsilon()).isEqualTo(wet ? null : 120f);
            assertThat(bench.result(minute(number)).getExcluded().contains("precipitation"))
                    .isEqualTo(wet);
        }
        bench.send(rain());
        bench.settle();
        assertThat(bench.result(minute(4)).getEpsilon()).isEqualTo(120);
    }

    @Test
    void theOperatorsPeriodsAndWindowsAcrossAChangeAreExcluded() {
        restartWith("exclude: {from: '" + minute(2) + "', to: '" + minute(3) + "'}, changes: {from: '" + minute(7)
                + "', azimuth: 10}");
        bench.sendMinutes(0, 10, "f");
        bench.settle();
        assertThat(IntStream.range(0, 9)
                        .filter(n -> bench.result(minute(n)).getExcluded().contains("operator")))
                .containsExactly(1, 2, 6);
    }

    @Test
    void aMethodCanBeSwitchedOffFromADateOn() {
        restartWith("changes: {from: '" + minute(5) + "', methods: {sonic-structure: off}}");
        bench.sendMinutes(1, 10, "f");
        bench.settle();
        assertThat(bench.results()).hasSize(5).containsKey(minute(4).toString());
    }

    @Test
    void inputWhoseNeighboursHaveExpiredIsReportedAndAppliedWhenTheyAreSentAgain() {
        bench.sendMinutes(0, 5, "f");
        bench.settle();
        bench.pass(Duration.ofDays(6));
        assertThat(bench.storedBlocks()).isEqualTo(5);
        bench.pass(Duration.ofDays(2));
        assertThat(bench.storedBlocks()).isZero();

        bench.send(block(minute(2), "f", 60, 2));
        bench.settle();
        assertThat(bench.result(minute(1)).getEpsilon()).isEqualTo(120);
        assertThat(bench.result(minute(2)).getEpsilon()).isEqualTo(120);
        assertThat(bench.deadLetters()).singleElement().asString().contains("revision horizon");

        bench.sendMinutes(0, 2, "renamed");
        bench.sendMinutes(3, 5, "renamed");
        bench.settle();
        assertThat(bench.result(minute(1)).getEpsilon()).isEqualTo(180);
        assertThat(bench.result(minute(2)).getEpsilon()).isEqualTo(180);
        assertThat(bench.deadLetters()).isEmpty();
    }

    @Test
    void rainOutlastsTheHorizon() {
        bench.send(rain(new Period(minute(0), minute(9))));
        bench.pass(Duration.ofDays(400));
        bench.sendMinutes(0, 3, "f");
        bench.settle();
        assertThat(bench.result(minute(1)).getExcluded()).containsExactly("precipitation");
    }

    @Test
    void badRecordsAreSetAsideAndHarmNothingElse() {
        SonicBlock ragged = block(minute(1), "g", 60, 5);
        ragged.setW(Packed.of(new float[3]));
        SonicBlock stranger = block(minute(1), "g", 60, 5);
        stranger.getId().setInstrument("nobody");
        bench.sendMinutes(0, 2, "f");
        bench.send(new byte[] {1, 2, 3});
        bench.send(Arrays.copyOf(Records.encode(block(minute(1), "g", 60, 5)), 300));
        bench.send((byte[]) null);
        bench.send(ragged);
        bench.send(stranger);
        bench.send(rain(new Period(minute(0), Instant.parse("2090-01-01T00:00:00Z"))));
        bench.settle();
        assertThat(bench.deadLetters()).hasSize(6);
        assertThat(bench.result(minute(0)).getEpsilon()).isEqualTo(120);
    }

    @Test
    void aFaultInAMethodCostsOnlyItsOwnWindows() {
        bench.sendMinutes(0, 6, "f");
        bench.settle();
        bench.send(block(minute(2), "f", 60, -9));
        bench.settle();
        assertThat(bench.deadLetters()).hasSize(2).allMatch(reason -> reason.contains("a negative sum"));
        assertThat(bench.results())
                .hasSize(5)
                .doesNotContainKeys(minute(1).toString(), minute(2).toString());
    }

    @Test
    void aBarrierIsAnsweredOnlyAfterAllPendingWork() {
        bench.sendMinutes(0, 3, "f");
        bench.send(new Barrier("another service", "x"));
        bench.send(new Barrier("estimator-sonic", "y"));
        assertThat(bench.read("receipts")).isEmpty();
        bench.pass(TICK);
        assertThat(bench.read("receipts")).hasSize(1);
        assertThat(bench.results()).hasSize(4);
    }
}
