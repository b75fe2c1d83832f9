package io.eddystream.aggregate.health;

import static io.eddystream.aggregate.Results.HOUR;
import static io.eddystream.aggregate.Results.MINUTE;
import static io.eddystream.aggregate.health.FieldSite.GAUGE;
import static io.eddystream.aggregate.health.FieldSite.SONIC;
import static io.eddystream.aggregate.health.FieldSite.START;
import static io.eddystream.aggregate.health.FieldSite.deliver;
import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.aggregate.Results;
import java.util.Map;
import java.util.function.LongConsumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The states that follow from when data and files arrive. */
class DeliveryTest {
    private static final long DAY = 24 * HOUR;
    private static final String OK = "ok delivering";

    private final FieldSite site = new FieldSite(SONIC, GAUGE);

    @AfterEach
    void close() {
        site.close();
    }

    /** Waits for a file of this length, and delivers its last minutes. */
    private void nextFile(long length, long clockError) {
        site.pass(length);
        deliver(site.now() + clockError - 3 * MINUTE, site.now() + clockError, MINUTE, site::sonic);
        site.file(site.now() + ".dat", "ok", length);
    }

    @Test
    void aGrowingFileThatStopsIsSilentAfterAQuarterOfAnHour() {
        assertThat(site.state("mast")).isEqualTo("no-data nothing-yet");
        site.run(20, site::sonic);
        site.pass(14 * MINUTE);
        assertThat(site.state("mast")).isEqualTo(OK);
        site.pass(2 * MINUTE);
        assertThat(site.state("mast")).isEqualTo("silent stopped");
        assertThat(site.text("mast")).isEqualTo("its last samples are of 2024-06-10 00:20 UTC");
        site.pass(100 * DAY);
        assertThat(site.state("mast")).isEqualTo("silent stopped");
        site.run(1, site::sonic);
        assertThat(site.state("mast")).isEqualTo(OK);
    }

    @ParameterizedTest
    @CsvSource({"1, 95, 105", "24, 2160, 2180"})
    void wholeFilesAreAwaitedForTheirLengthFromTheFirstOn(long hours, long patient, long silent) {
        for (int file = 0; file < 3; file++) {
            nextFile(file == 0 ? hours * HOUR : MINUTE, 0);
            if (file > 0) {
                site.file(site.now() + ".dat", "ok", hours * HOUR);
            }
            site.pass(hours * HOUR - MINUTE);
            assertThat(site.state("mast")).isEqualTo(OK);
        }
        site.pass((patient + 1) * MINUTE - hours * HOUR);
        assertThat(site.state("mast")).isEqualTo(OK);
        site.pass((silent - patient) * MINUTE);
        assertThat(site.state("mast")).isEqualTo("silent stopped");
    }

    @Test
    void aScheduleIsLearntAndAnOutageIsNot() {
        site.run(10, site::sonic);
        for (int night = 0; night < 3; night++) {
            site.pass(DAY - 10 * MINUTE);
            assertThat(site.state("mast")).isEqualTo(night == 0 ? "silent stopped" : OK);
            site.run(10, site::sonic);
        }
        site.pass(10 * DAY);
        site.run(10, site::sonic);
        site.pass(37 * HOUR);
        assertThat(site.text("mast")).endsWith("its usual pause is 24 h");
    }

    @Test
    void aClockThatIsAheadShowsAtOnceAndUntilItIsSet() {
        site.run(10, site::sonic);
        site.run(1, minute -> site.sonic(minute + HOUR));
        assertThat(site.state("mast")).isEqualTo("clock clock-ahead");
        assertThat(site.text("mast")).isEqualTo("its last samples were stamped 1 h after they arrived");
        site.run(90, minute -> site.sonic(minute + HOUR));
        assertThat(site.state("mast")).isEqualTo("clock clock-ahead");
        site.run(4, site::sonic);
        assertThat(site.state("mast")).isEqualTo(OK);
    }

    @Test
    void aClockThatIsAheadStaysSoBetweenFilesAndHidesNoSilence() {
        nextFile(HOUR, 20 * MINUTE);
        site.pass(50 * MINUTE);
        assertThat(site.state("mast")).isEqualTo("clock clock-ahead");
        nextFile(10 * MINUTE, 10 * HOUR);
        site.pass(3 * HOUR);
        assertThat(site.health("mast").findings()).extracting(Finding::cause).containsExactly("stopped", "clock-ahead");
    }

    @Test
    void oneStrayTimeInTheFarFuturePasses() {
        site.run(10, site::sonic);
        site.sonic(Results.time("2099-01-01T00:09:00Z"));
        site.run(60, site::sonic);
        assertThat(site.state("mast")).isEqualTo(OK);
    }

    @ParameterizedTest
    @CsvSource({"60, clock clock-behind", "420, clock clock-behind", "90, ok delivering", "5000, clock clock-behind"})
    void aSteadyDelayOfWholeHoursOrOfDaysIsTheClock(long minutes, String state) {
        site.run(6, minute -> site.sonic(minute - minutes * MINUTE));
        assertThat(site.state("mast")).isEqualTo(state);
    }

    @ParameterizedTest
    @CsvSource({"1, 1, ok delivering", "1, 7, clock clock-behind", "24, 3, ok delivering"})
    void filesThatAreSentLateAreNoWrongClock(long fileHours, long lateHours, String state) {
        for (int file = 0; file < 4; file++) {
            nextFile(fileHours * HOUR, -lateHours * HOUR);
        }
        assertThat(site.state("mast")).isEqualTo(state);
    }

    @Test
    void aClockThatIsResetIsNoSilence() {
        site.run(10, site::sonic);
        site.run(30, minute -> site.sonic(minute - 8000 * DAY));
        assertThat(site.text("mast"))
                .isEqualTo("its times have jumped back: samples arrive steadily, stamped 8000 days earlier");
        site.pass(HOUR);
        assertThat(site.state("mast")).isEqualTo("silent stopped");
    }

    @Test
    void anArchiveIsNoFaultAndStillSaysWhatWasWrongInIt() {
        long[] reached = {START - 400 * DAY};
        site.run(
                15,
                ignored -> deliver(
                        reached[0],
                        reached[0] += 20 * MINUTE,
                        MINUTE,
                        minute -> site.sonicBlock(minute, Map.of("frozen", 1200L))));
        assertThat(site.state("mast")).isEqualTo("archive reading");
        site.pass(2 * MINUTE);
        assertThat(site.health("mast").findings()).extracting(Finding::cause).containsExactly("ended", "frozen");
        assertThat(site.text("mast")).isEqualTo("its data end at 2023-05-07 05:00 UTC, 400 days before they arrived");
    }

    @Test
    void anArchiveThatWasReadSlowlyIsStillOne() {
        site.run(5, minute -> site.sonic(minute - 400 * DAY));
        site.pass(DAY);
        assertThat(site.state("mast")).isEqualTo("archive ended");
    }

    @Test
    void oldFilesNeitherDisturbALiveInstrumentNorHideItsSilence() {
        long[] reached = {START - 400 * DAY};
        LongConsumer importing = ignored -> site.sonic(reached[0] += HOUR);
        site.run(10, importing.andThen(site::sonic));
        assertThat(site.state("mast")).isEqualTo(OK);
        site.run(20, importing);
        assertThat(site.state("mast")).isEqualTo("silent stopped");
    }

    @Test
    void aGaugeThatDiedBeforeTheServiceStartedIsSilentOnceItsSiteIsLive() {
        site.gauge("met", START - 5 * DAY, "dry");
        site.pass(2 * MINUTE);
        assertThat(site.state("met")).isEqualTo("archive ended");
        site.run(1, site::sonic);
        assertThat(site.state("met")).isEqualTo("silent stopped");
    }

    @Test
    void anExclusionSilencesEverythingAndTheWaitStartsAtItsEnd() {
        site.run(10, site::sonic);
        site.restart("{id: mast, model: csat3, exclude: [{from: 2024-06-10T00:10Z, to: 2024-06-10T06:00Z}]}");
        site.pass(5 * HOUR);
        assertThat(site.state("mast")).isEqualTo("excluded operator");
        site.pass(HOUR);
        assertThat(site.state("mast")).isEqualTo(OK);
        site.pass(10 * MINUTE);
        assertThat(site.state("mast")).isEqualTo("silent stopped");
    }

    @Test
    void oneDamagedFileIsMentionedAndTwoAreAFault() {
        nextFile(HOUR, 0);
        site.file("a.dat", "damaged", HOUR);
        assertThat(site.state("mast")).isEqualTo("ok files-damaged");
        site.file("b.dat", "damaged", HOUR);
        assertThat(site.state("mast")).isEqualTo("bad-files files-damaged");
        assertThat(site.text("mast"))
                .isEqualTo("2 of its last 3 files were refused or damaged; b.dat, line 2: no time");
        for (int file = 0; file < 3; file++) {
            nextFile(HOUR, 0);
        }
        assertThat(site.state("mast")).isEqualTo(OK);
    }

    @Test
    void refusedFilesExplainASilenceUntilTheyAreWithdrawn() {
        site.file("first.dat", "refused", 0);
        assertThat(site.text("mast")).isEqualTo("no file has given samples; first.dat, line 2: no time");
        site.run(10, site::sonic);
        site.pass(HOUR);
        Results.Input refused = site.file("new.dat", "refused", 0);
        assertThat(site.health("mast").findings())
                .extracting(Finding::cause)
                .containsExactly("files-refused", "stopped");
        site.topology().send(refused.withdrawn());
        assertThat(site.state("mast")).isEqualTo("silent stopped");
    }
}
