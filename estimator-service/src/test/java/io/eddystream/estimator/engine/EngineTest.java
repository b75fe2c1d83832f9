package io.eddystream.estimator.engine;

import static io.eddystream.estimator.engine.EngineFixture.block;
import static io.eddystream.estimator.engine.EngineFixture.minute;
import static io.eddystream.estimator.engine.EngineFixture.rain;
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

    private EngineFixture fixture;

    @BeforeEach
    void start() {
        fixture = new EngineFixture(folder, "height: 2");
    }

    @AfterEach
    void stop() {
        fixture.close();
    }

    private void restartWith(String settings) {
        fixture.close();
        fixture = new EngineFixture(folder, settings);
    }

    @Test
    void aWindowAppearsOnceTheDataPassItAndTheLastOnesWhenTheyGoQuiet() {
        fixture.sendMinutes(0, 3, "f");
        fixture.pass(TICK);
        assertThat(fixture.result(minute(1)).getEpsilon()).isEqualTo(120);
        assertThat(fixture.result(minute(2))).isNull();
        fixture.commit();
        assertThat(fixture.result(minute(2)).getEpsilon()).isEqualTo(60);
    }

    @Test
    void aLiveWindowWaitsLongerForItsSamplesButNotForEver() {
        Instant now = fixture.started.truncatedTo(ChronoUnit.MINUTES);
        fixture.send(block(now, "f", 60, 1));
        fixture.commit();
        assertThat(fixture.result(now)).isNull();
        fixture.pass(Duration.ofSeconds(90));
        assertThat(fixture.result(now).getEpsilon()).isEqualTo(60);
    }

    @Test
    void aBacklogComputesEachWindowOnceEvenAfterARecordFrom2090() {
        fixture.send(block(Instant.parse("2090-01-01T00:00:00Z"), "f", 1, 1));
        for (int number = 0; number < 100; number++) {
            fixture.sendMinutes(number, number + 1, "f");
            fixture.pass(TICK);
        }
        fixture.commit();
        assertThat(fixture.computed).hasSize(101 + 2).doesNotHaveDuplicates();
    }

    @Test
    void aBacklogWaitsWhileAnotherTaskIsBehindWithLiveResults() {
        fixture.whileAnotherTaskIsOverdue(() -> {
            fixture.sendMinutes(0, 3, "f");
            Instant now = fixture.started.truncatedTo(ChronoUnit.MINUTES);
            fixture.send(block(now.minusSeconds(60), "f", 60, 1));
            fixture.send(block(now, "f", 60, 1));
            fixture.commit();
            assertThat(fixture.result(now.minusSeconds(60)).getEpsilon()).isEqualTo(120);
            assertThat(fixture.result(minute(1))).isNull();
        });
        fixture.commit();
        assertThat(fixture.result(minute(1)).getEpsilon()).isEqualTo(120);
    }

    @Test
    void aGrowingBlockReplacesItselfAndEqualTimesCountOnce() {
        fixture.send(block(minute(0), "f", 20, 1));
        fixture.commit();
        fixture.send(block(minute(0), "f", 50, 1));
        fixture.send(block(minute(0), "copy of f", 40, 1));
        fixture.commit();
        assertThat(fixture.result(minute(0)).getSamples()).isEqualTo(50);
    }

    @Test
    void stampsThatJitterBetweenTwoSlotsAllFindOne() {
        SonicBlock block = block(minute(0), "f", 60, 1);
        block.setTimes(Packed.of(IntStream.range(0, 60)
                .map(i -> i * 1_000_000 + (i % 2 == 0 ? 520_000 : 480_000))
                .toArray()));
        fixture.send(block);
        fixture.commit();
        assertThat(fixture.result(minute(0)).getSamples()).isEqualTo(60);
    }

    @Test
    void anUnchangedResultIsNotPublishedAgain() {
        for (int round = 0; round < 2; round++) {
            fixture.sendMinutes(0, 5, "f");
            fixture.commit();
        }
        assertThat(fixture.results()).hasSize(6);
        assertThat(fixture.published).isEqualTo(6);
    }

    @Test
    void anEmptyBlockWithdrawsItsResults() {
        fixture.sendMinutes(0, 1, "f");
        fixture.commit();
        assertThat(fixture.results()).hasSize(2);
        fixture.send(block(minute(0), "f", 0, 1));
        fixture.commit();
        assertThat(fixture.results()).isEmpty();
        assertThat(fixture.storedBlocks()).isZero();
    }

    @Test
    void lateRainWithdrawsValuesAndACorrectedGaugeBringsThemBack() {
        fixture.sendMinutes(0, 10, "f");
        fixture.commit();
        fixture.send(rain(new Period(minute(4), minute(6))));
        fixture.commit();
        for (int number = 0; number < 9; number++) {
            boolean wet = number >= 3 && number < 6;
            assertThat(fixture.result(minute(number)).getEpsilon()).isEqualTo(wet ? null : 120f);
            assertThat(fixture.result(minute(number)).getExcluded().contains("precipitation"))
                    .isEqualTo(wet);
        }
        fixture.send(rain());
        fixture.commit();
        assertThat(fixture.result(minute(4)).getEpsilon()).isEqualTo(120);
    }

    @Test
    void theOperatorsPeriodsAndWindowsAcrossAChangeAreExcluded() {
        restartWith("exclude: {from: '" + minute(2) + "', to: '" + minute(3) + "'}, changes: {from: '" + minute(7)
                + "', azimuth: 10}");
        fixture.sendMinutes(0, 10, "f");
        fixture.commit();
        assertThat(IntStream.range(0, 9)
                        .filter(n -> fixture.result(minute(n)).getExcluded().contains("operator")))
                .containsExactly(1, 2, 6);
    }

    @Test
    void aMethodCanBeSwitchedOffFromADateOn() {
        restartWith("changes: {from: '" + minute(5) + "', methods: {sonic-structure: off}}");
        fixture.sendMinutes(1, 10, "f");
        fixture.commit();
        assertThat(fixture.results()).hasSize(5).containsKey(minute(4).toString());
    }

    @Test
    void inputWhoseNeighboursHaveExpiredIsReportedAndAppliedWhenTheyAreSentAgain() {
        fixture.sendMinutes(0, 5, "f");
        fixture.commit();
        fixture.pass(Duration.ofDays(6));
        assertThat(fixture.storedBlocks()).isEqualTo(5);
        fixture.pass(Duration.ofDays(2));
        assertThat(fixture.storedBlocks()).isZero();

        fixture.send(block(minute(2), "f", 60, 2));
        fixture.commit();
        assertThat(fixture.result(minute(1)).getEpsilon()).isEqualTo(120);
        assertThat(fixture.result(minute(2)).getEpsilon()).isEqualTo(120);
        fixture.giveUp();
        assertThat(fixture.deadLetters()).singleElement().asString().contains("revision horizon");

        fixture.sendMinutes(0, 2, "renamed");
        fixture.sendMinutes(3, 5, "renamed");
        fixture.commit();
        assertThat(fixture.result(minute(1)).getEpsilon()).isEqualTo(180);
        assertThat(fixture.result(minute(2)).getEpsilon()).isEqualTo(180);
        fixture.giveUp();
        assertThat(fixture.deadLetters()).isEmpty();
    }

    @Test
    void rainOutlastsTheHorizon() {
        fixture.send(rain(new Period(minute(0), minute(9))));
        fixture.pass(Duration.ofDays(400));
        fixture.sendMinutes(0, 3, "f");
        fixture.commit();
        assertThat(fixture.result(minute(1)).getExcluded()).containsExactly("precipitation");
    }

    @Test
    void badRecordsAreSetAsideAndHarmNothingElse() {
        SonicBlock ragged = block(minute(1), "g", 60, 5);
        ragged.setW(Packed.of(new float[3]));
        SonicBlock stranger = block(minute(1), "g", 60, 5);
        stranger.getId().setInstrument("nobody");
        fixture.sendMinutes(0, 2, "f");
        fixture.send(new byte[] {1, 2, 3});
        fixture.send(Arrays.copyOf(Records.encode(block(minute(1), "g", 60, 5)), 300));
        fixture.send((byte[]) null);
        fixture.send(ragged);
        fixture.send(stranger);
        fixture.send(rain(new Period(minute(0), Instant.parse("2090-01-01T00:00:00Z"))));
        fixture.commit();
        assertThat(fixture.deadLetters()).hasSize(6);
        assertThat(fixture.result(minute(0)).getEpsilon()).isEqualTo(120);
    }

    @Test
    void aFaultInAMethodCostsOnlyItsOwnWindows() {
        fixture.sendMinutes(0, 6, "f");
        fixture.commit();
        fixture.send(block(minute(2), "f", 60, -9));
        fixture.commit();
        assertThat(fixture.deadLetters()).hasSize(2).allMatch(reason -> reason.contains("a negative sum"));
        assertThat(fixture.results())
                .hasSize(5)
                .doesNotContainKeys(minute(1).toString(), minute(2).toString());
    }

    @Test
    void aBarrierIsAnsweredOnlyAfterAllPendingWork() {
        fixture.sendMinutes(0, 3, "f");
        fixture.send(new Barrier("another service", "x"));
        fixture.send(new Barrier("estimator-sonic", "y"));
        assertThat(fixture.read("receipts")).isEmpty();
        fixture.pass(TICK);
        assertThat(fixture.read("receipts")).hasSize(1);
        assertThat(fixture.results()).hasSize(4);
    }
}
