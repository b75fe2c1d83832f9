package io.eddystream.estimator.engine;

import static io.eddystream.estimator.engine.EngineFixture.GAUGE;
import static io.eddystream.estimator.engine.EngineFixture.block;
import static io.eddystream.estimator.engine.EngineFixture.minute;
import static io.eddystream.estimator.engine.EngineFixture.rain;
import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.platform.kafka.Requests;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Barrier;
import io.eddystream.schemas.Correction;
import io.eddystream.schemas.DeadLetter;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.OutdatedPeriod;
import io.eddystream.schemas.Period;
import io.eddystream.schemas.Request;
import io.eddystream.schemas.SonicBlock;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.kafka.common.serialization.BytesSerializer;
import org.apache.kafka.common.utils.Bytes;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Restarts with another network file, and the operator's requests. The window of minute n is the sum of minutes n and n + 1. */
class CorrectionsTest {
    private static final String MARK = "earlier-settings";
    private static final String EXCLUDE = "exclude: {from: '" + minute(10) + "', to: '" + minute(12) + "'}";
    private static final String OPTION = "methods: {sonic-structure: {constant: 0.6}}";

    @TempDir
    Path folder;

    private EngineFixture fixture;

    @BeforeEach
    void computeHalfAnHour() {
        fixture = new EngineFixture(folder, "height: 2");
        fixture.sendMinutes(0, 30, "f");
        fixture.commit();
        assertThat(fixture.results()).hasSize(31);
        fixture.computed.clear();
        fixture.published = 0;
    }

    @AfterEach
    void stop() {
        fixture.close();
    }

    private void restart(String settings) {
        fixture.restart(GAUGE + ", {id: a, model: csat3, " + settings + "}");
        settle();
    }

    private void settle() {
        fixture.commit();
        fixture.commit();
    }

    private void expire() {
        fixture.pass(Duration.ofDays(8));
        assertThat(fixture.storedBlocks()).isZero();
    }

    private IntStream windows(Predicate<EpsilonLevel> chosen) {
        Map<String, EpsilonLevel> results = fixture.results();
        return IntStream.range(-100, 100)
                .filter(n -> results.containsKey(minute(n).toString())
                        && chosen.test(results.get(minute(n).toString())));
    }

    private IntStream marked() {
        return windows(level -> level.getWarnings().contains(MARK));
    }

    private IntStream excluded() {
        return windows(level -> level.getEpsilon() == null);
    }

    private Correction lastCorrection() {
        List<Correction> records = fixture.read("corrections", Correction.class);
        return records.get(records.size() - 1);
    }

    /** Answers requests as ingest does, until there are no more, and returns the minutes that were sent. */
    private List<Integer> answerRequests() {
        List<Integer> sent = new ArrayList<>();
        for (List<Request> asked = fixture.read("requests", Request.class);
                !asked.isEmpty();
                asked = fixture.read("requests", Request.class)) {
            for (Request request : asked) {
                IntStream.range(0, 30)
                        .filter(n -> Requests.span(request).contains(minute(n).toEpochMilli()))
                        .forEach(n -> {
                            sent.add(n);
                            SonicBlock block = block(minute(n), "f", 60, 1);
                            block.getId().setInstrument(request.getInstrument());
                            block.getId().setRepeated(true);
                            fixture.send(block);
                        });
            }
            settle();
        }
        return sent;
    }

    private Request request(String action, String instrument, Span span) {
        Request request = Requests.of(action, "s", instrument, span, "");
        request.setTime(fixture.now());
        return request;
    }

    private void forget(String instrument, String file, Span span) {
        Request request = request(Requests.FORGET, instrument, span);
        request.setFile(file);
        fixture.send(request);
        settle();
        assertThat(fixture.read("receipts", Barrier.class))
                .extracting(Barrier::getToken)
                .contains(request.getId());
    }

    @Test
    void aRestartWithTheSameSettingsOrAnotherMethodsOptionsDoesNothing() {
        restart("height: 2");
        restart("height: 2.0, methods: {sonic-spectrum: {window: 600}, sonic-structure: on}");
        assertThat(fixture.computed).isEmpty();
        assertThat(fixture.read("corrections")).isEmpty();
    }

    @Test
    void anOptionIsAppliedToStoredSamplesAndItsProgressIsPublished() {
        restart("height: 2, " + OPTION);
        assertThat(fixture.computed).hasSize(31).doesNotHaveDuplicates();
        assertThat(marked()).isEmpty();
        assertThat(fixture.published).isEqualTo(31);
        assertThat(fixture.read("requests")).isEmpty();
        List<Correction> progress = fixture.read("corrections", Correction.class);
        assertThat(progress.get(0).getChanges()).containsExactly("methods.sonic-structure.constant: not set -> 0.6");
        assertThat(progress.get(0).getSecondsLeft()).isEqualTo(31 * 60);
        assertThat(progress.get(progress.size() - 1))
                .extracting(Correction::getSeconds, Correction::getSecondsLeft)
                .containsExactly(31 * 60L, 0L);
    }

    @Test
    void aCorrectionWaitsForLiveResultsAndGoesOnAfterARestart() {
        fixture.restart(GAUGE + ", {id: a, model: csat3, height: 2, " + OPTION + "}");
        fixture.whileAnotherTaskIsOverdue(fixture::commit);
        assertThat(lastCorrection().getSecondsLeft()).isPositive();
        assertThat(fixture.computed).isEmpty();
        restart("height: 2, " + OPTION);
        assertThat(fixture.computed).hasSize(31);
    }

    @Test
    void aRestartJustAfterTheLastPeriodStillEndsTheProgress() {
        fixture.restart(GAUGE + ", {id: a, model: csat3, height: 2, " + OPTION + "}");
        fixture.whileAnotherTaskIsOverdue(() -> {
            fixture.commit();
            fixture.pass(Duration.ofSeconds(2));
        });
        for (int tick = 0; tick < 15; tick++) {
            fixture.pass(Duration.ofMillis(100));
        }
        assertThat(fixture.computed).hasSize(31);
        assertThat(lastCorrection().getSecondsLeft()).isPositive();
        restart("height: 2, " + OPTION);
        assertThat(lastCorrection().getSecondsLeft()).isZero();
    }

    @Test
    void aMethodThatIsSwitchedOffLosesItsResultsAndGetsThemBack() {
        restart("height: 2, methods: {sonic-structure: off}");
        assertThat(fixture.results()).isEmpty();
        restart("height: 2");
        assertThat(fixture.results()).hasSize(31);
    }

    @Test
    void anExclusionRedoesOnlyItsOwnWindows() {
        restart("height: 2, " + EXCLUDE);
        assertThat(excluded()).containsExactly(9, 10, 11);
        assertThat(fixture.computed).hasSize(3);
        restart("height: 2");
        assertThat(excluded()).isEmpty();
    }

    @Test
    void anExclusionAppliesWithoutSamplesOrFilesAndCanBeTakenBack() {
        expire();
        restart("height: 2, " + EXCLUDE);
        assertThat(excluded()).containsExactly(9, 10, 11);
        assertThat(fixture.result(minute(10)).getExcluded()).containsExactly("operator");
        restart("height: 2");
        assertThat(excluded()).isEmpty();
        assertThat(fixture.result(minute(10)).getEpsilon()).isEqualTo(120);
        assertThat(marked()).isEmpty();
        assertThat(fixture.computed).isEmpty();
    }

    @Test
    void anExclusionThatCannotBeTakenBackLeavesItsWindowsMarked() {
        restart("height: 2, " + EXCLUDE);
        expire();
        restart("height: 2");
        assertThat(marked()).containsExactly(9, 10, 11);
    }

    @Test
    void lateRainAppliesWithoutSamplesOrFiles() {
        expire();
        fixture.send(rain(new Period(minute(4), minute(6))));
        settle();
        assertThat(excluded()).containsExactly(3, 4, 5);
    }

    @Test
    void expiredSamplesAreAskedForAndTheirNeighboursAreLeftAlone() {
        expire();
        restart("height: 2, " + EXCLUDE);
        assertThat(answerRequests()).containsExactly(9, 10, 11, 12);
        assertThat(fixture.computed).hasSize(3);
        fixture.giveUp();
        assertThat(fixture.deadLetters()).isEmpty();
    }

    @Test
    void blocksThatAnotherApplicationAskedForStartNothing() {
        expire();
        SonicBlock block = block(minute(10), "f", 60, 1);
        block.getId().setRepeated(true);
        fixture.send(block);
        settle();
        assertThat(fixture.computed).isEmpty();
        assertThat(fixture.read("requests")).isEmpty();
    }

    @Test
    void aChangedFileThatAnswersARequestReachesEveryWindow() {
        expire();
        restart("height: 2, " + EXCLUDE);
        fixture.read("requests");
        fixture.send(block(minute(12), "f", 60, 2));
        settle();
        answerRequests();
        assertThat(fixture.result(minute(12)).getEpsilon()).isEqualTo(180);
    }

    @Test
    void rainThatIsTakenBackWithoutSamplesLeavesItsWindowsMarked() {
        fixture.send(rain(new Period(minute(4), minute(6))));
        settle();
        expire();
        fixture.send(rain());
        settle();
        assertThat(marked()).containsExactly(3, 4, 5);
    }

    @Test
    void anOptionMarksResultsUntilTheirFilesHaveCome() {
        expire();
        restart("height: 2, " + OPTION);
        assertThat(marked()).hasSize(31);
        assertThat(answerRequests()).hasSize(30);
        assertThat(marked()).isEmpty();
        assertThat(fixture.computed).hasSize(31);
        assertThat(lastCorrection())
                .extracting(Correction::getSecondsLeft, Correction::getSecondsOutdated)
                .containsExactly(0L, 0L);
    }

    @Test
    void anOptionWithoutItsFilesNamesThePeriodAndCanBeTakenBack() {
        expire();
        restart("height: 2, " + OPTION);
        fixture.giveUp();
        assertThat(fixture.read("dead-letters", DeadLetter.class))
                .singleElement()
                .extracting(DeadLetter::getOrigin)
                .isEqualTo("s/a " + Span.of(minute(-1), minute(30)));
        assertThat(lastCorrection().getOutdated())
                .containsExactly(new OutdatedPeriod("sonic-structure", minute(-1), minute(30)));
        assertThat(fixture.result(minute(5)).getEpsilon()).isEqualTo(120);

        restart("height: 2");
        assertThat(marked()).isEmpty();
        assertThat(lastCorrection().getOutdated()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aMendedClockMovesTheFilesThatComeAgainAndMarksTheRest(boolean expired) {
        fixture.sendMinutes(0, 10, "f before it was renamed");
        settle();
        if (expired) {
            expire();
        }
        restart("height: 2, clock: '+01:00'");
        assertThat(marked()).hasSize(31);

        for (int n = 0; n < 20; n++) {
            fixture.send(block(minute(n), "f", 0, 1));
        }
        fixture.sendMinutes(-60, -40, "f");
        settle();
        assertThat(windows(level -> !level.getWarnings().contains(MARK)))
                .hasSize(21)
                .allMatch(n -> n < -40);
        assertThat(marked().filter(n -> n != 19))
                .containsExactlyElementsOf(IntStream.range(20, 30).boxed().toList());
        assertThat(fixture.read("requests")).isEmpty();
    }

    @Test
    void samplesOfEarlierSettingsAreNotMixedWithPresentOnes() {
        restart("height: 2, clock: '+01:00'");
        fixture.send(block(minute(4), "later name", 60, 3));
        fixture.send(block(minute(5), "later name", 60, 3));
        settle();
        assertThat(fixture.result(minute(4)).getEpsilon()).isEqualTo(360);
        assertThat(fixture.result(minute(4)).getWarnings()).isEmpty();
    }

    @Test
    void aBlockThatIngestReadWithOtherSettingsGivesMarkedResults() {
        SonicBlock block = block(minute(50), "g", 60, 1);
        block.getId().setReadWith(12_345L);
        fixture.send(block);
        settle();
        assertThat(marked()).containsExactly(49, 50);
    }

    @Test
    void aGaugesNewMarginMarksTheWindowsThatItMayReachUntilItsRecordsCome() {
        String sonic = ", {id: a, model: csat3, height: 2}";
        fixture.restart("{id: gauge, model: met-station, qc: {rain-margin: 60}}" + sonic);
        fixture.send(rain(new Period(minute(-1), minute(2))));
        settle();
        fixture.restart("{id: gauge, model: met-station, qc: {rain-margin: 300}}" + sonic);
        settle();
        assertThat(marked()).containsExactly(-1, 0, 1, 2, 3, 4, 5);

        fixture.send(rain(new Period(minute(-5), minute(5))));
        settle();
        assertThat(marked()).isEmpty();
        assertThat(excluded()).containsExactly(-1, 0, 1, 2, 3, 4);
    }

    @Test
    void instrumentsThatAreGoneFromTheFileLoseNothing() {
        fixture.restart(GAUGE);
        fixture.send(rain(new Period(minute(4), minute(6))));
        settle();
        assertThat(fixture.results()).hasSize(31);

        fixture.restart("{id: a, model: csat3, height: 2}");
        settle();
        assertThat(excluded()).containsExactly(3, 4, 5);

        forget("gauge", "", Span.ALWAYS);
        assertThat(excluded()).isEmpty();
    }

    @Test
    void aLevelComesAndGoesWithItsBoomsKeyAndTakesAnExclusionWithoutSamples() {
        String other = "{id: b, model: csat3, height: 2, level: top}";
        fixture.restart(other + ", {id: a, model: csat3, height: 2, level: top}");
        for (int n = 0; n < 30; n++) {
            SonicBlock block = block(minute(n), "f", 60, 3);
            block.getId().setInstrument("b");
            fixture.send(block);
        }
        settle();
        String window = "top " + minute(10);
        assertThat(fixture.results().get(window).getEpsilon()).isStrictlyBetween(120f, 360f);

        expire();
        fixture.restart(other + ", {id: a, model: csat3, height: 2, level: top, " + EXCLUDE + "}");
        fixture.giveUp();
        assertThat(fixture.results().get(window).getEpsilon()).isEqualTo(360);

        fixture.restart("{id: b, model: csat3, height: 2}, {id: a, model: csat3, height: 2}");
        settle();
        assertThat(fixture.results().keySet()).hasSize(62).noneMatch(name -> name.startsWith("top"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void forgettingAWrongFileLetsTheRightOneCount(boolean expired) {
        fixture.send(block(minute(5), "a wrong file", 60, 9));
        settle();
        assertThat(fixture.result(minute(5)).getEpsilon()).isEqualTo(600);
        if (expired) {
            expire();
        }
        forget("a", "a wrong file", Span.ALWAYS);
        assertThat(windows(level -> level.getEpsilon() > 120)).isEmpty();
        answerRequests();
        assertThat(fixture.result(minute(5)).getEpsilon()).isEqualTo(120);
    }

    @Test
    void forgettingAPeriodLeavesWhatTheOtherSamplesGive() {
        forget("", "", Span.of(minute(10), minute(20)));
        assertThat(windows(level -> true).filter(n -> n > 8 && n < 21)).containsExactly(9, 19, 20);
        assertThat(fixture.result(minute(9)).getEpsilon()).isEqualTo(60);
        assertThat(fixture.storedBlocks()).isEqualTo(20);
    }

    @Test
    void inputThatCameAfterTheRequestIsNotForgotten() {
        Request request = request(Requests.FORGET, "a", Span.ALWAYS);
        fixture.pass(Duration.ofSeconds(1));
        fixture.send(block(minute(5), "f", 60, 2));
        fixture.send(request);
        settle();
        assertThat(windows(level -> true)).containsExactly(4, 5);
    }

    @Test
    void nothingIsLeftOfAForgottenInstrumentThatIsGoneFromTheFile() {
        fixture.sendMinutes(30, 2500, "f");
        fixture.giveUp();
        expire();
        restart("height: 2, " + EXCLUDE);
        fixture.restart("{id: ab, model: csat3}");
        SonicBlock other = block(minute(0), "f", 60, 1);
        other.getId().setInstrument("ab");
        fixture.send(other);
        forget("a", "", Span.ALWAYS);

        assertThat(fixture.results()).containsOnlyKeys("ab " + minute(-1), "ab " + minute(0));
        assertThat(lastCorrection()).isNull();
        try (var entries = fixture.store("ledger").all()) {
            entries.forEachRemaining(entry -> assertThat(new String(entry.key.get(), StandardCharsets.ISO_8859_1))
                    .doesNotContain("s\0a\0", "s\0a/"));
        }
    }

    @Test
    void reprocessingComputesTheNamedMethodAndPeriod() {
        Request request = request(Requests.REPROCESS, "a", Span.of(minute(10), minute(12)));
        request.setMethod("flux");
        fixture.send(request);
        settle();
        assertThat(fixture.computed).isEmpty();
        request.setMethod("sonic-structure");
        fixture.send(request);
        settle();
        assertThat(fixture.computed).hasSize(3);
    }

    @Test
    void theFirstStartOnAStoreWithoutSettingsComputesNothingButAppliesExclusions() {
        List<Bytes> settings = new ArrayList<>();
        for (EntryKind entryKind : List.of(EntryKind.SETTINGS, EntryKind.FIRST_SETTINGS)) {
            try (var entries =
                    fixture.store("ledger").prefixScan(StoreKey.on(entryKind).build(), new BytesSerializer())) {
                entries.forEachRemaining(entry -> settings.add(entry.key));
            }
        }
        settings.forEach(fixture.store("ledger")::delete);
        restart("height: 2, " + EXCLUDE);
        assertThat(excluded()).containsExactly(9, 10, 11);
        assertThat(fixture.published).isEqualTo(3);
        assertThat(fixture.computed).isEmpty();
    }
}
