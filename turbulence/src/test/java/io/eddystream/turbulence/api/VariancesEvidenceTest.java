package io.eddystream.turbulence.api;

import static io.eddystream.turbulence.api.Recordings.AIR;
import static io.eddystream.turbulence.api.Recordings.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.Scan;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.evidence.Curve;
import io.eddystream.turbulence.evidence.Evidence;
import io.eddystream.turbulence.evidence.EvidenceCollector;
import io.eddystream.turbulence.evidence.Note;
import io.eddystream.turbulence.evidence.Plot;
import io.eddystream.turbulence.moments.Stresses;
import io.eddystream.turbulence.moments.Variances;
import io.eddystream.turbulence.numerics.Series;
import io.eddystream.turbulence.probefit.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class VariancesEvidenceTest {
    private static final TimeRange WINDOW = Recordings.minutes(0, 10);
    private static final Lidar HALO = Lidar.halo().withGates(120, 30, 2).withSnr(-13);

    private record Explained(VariancesResult result, Evidence evidence) {
        /** Each reason and warning has a note, and no note is on anything else. */
        Explained {
            Variances variances = result.variances();
            assertThat(evidence.notes().stream()
                            .map(Note::subject)
                            .filter(subject -> !subject.isEmpty())
                            .distinct())
                    .containsExactlyInAnyOrderElementsOf(Stream.concat(
                                    variances.excluded().stream().map(Reason::label),
                                    variances.warnings().stream().map(Warning::label))
                            .toList());
        }

        List<String> plots() {
            return evidence.plots().stream().map(Plot::name).toList();
        }

        Curve curve(String plot, String name) {
            return evidence.plots().get(plots().indexOf(plot)).curves().stream()
                    .filter(curve -> curve.name().equals(name))
                    .findFirst()
                    .orElseThrow();
        }
    }

    @Test
    void aSonicsOgivesEndAtItsVariancesAndItsHistogramHasItsMoments() {
        List<Explained> windows = new ArrayList<>();
        SonicAnalysis.of(80, 0.115)
                .forEachWindow(Recordings.of(Recordings.sonicRecord()), 1800, 1800, (time, window) -> {
                    EvidenceCollector collector =
                            new EvidenceCollector(VariancesResult.METHOD, time.start(), time.end(), 80);
                    windows.add(new Explained(VariancesResult.ofSonic(time, window, collector), collector.evidence()));
                    assertThat(windows.get(0).result).isEqualTo(VariancesResult.ofSonic(time, window));
                });
        Explained explained = windows.get(0);
        Stresses stresses = explained.result.stresses();
        assertThat(explained.curve("ogive-variances", "u").y()[0]).isCloseTo(stresses.uu(), withinPercentage(1e-3));
        assertThat(explained.curve("ogive-variances", "w").y()[0]).isCloseTo(stresses.ww(), withinPercentage(1e-3));
        Curve histogram = explained.curve("distribution-w", "Samples");
        double width = histogram.x()[1] - histogram.x()[0];
        assertThat(IntStream.range(0, histogram.x().length)
                        .mapToDouble(i ->
                                width * histogram.y()[i] * Math.pow(histogram.x()[i], 2))
                        .sum())
                .isCloseTo(stresses.ww(), withinPercentage(1));
    }

    @Test
    void fiveBeamsShowTheVariancesThatGiveTheRow() {
        Explained explained = explain(
                LidarRecording.of(START, Recordings.rays(HALO, AIR.from(225), Scan.profiler(62, 1, 1), 600, 1)));
        assertThat(explained.result.variances().warnings()).contains(Warning.SCAN_GEOMETRY);
        assertThat(explained.plots())
                .startsWith("variance-by-azimuth", "distribution-w")
                .contains("spectrum-vertical");
        Stresses stresses = explained.result.stresses();
        assertThat(explained
                        .curve("variance-by-azimuth", "Vertical beam, corrected")
                        .y())
                .containsOnly(stresses.ww());
        double level = Math.pow(Math.cos(Math.toRadians(62)), 2);
        assertThat(Series.mean(
                        explained.curve("variance-by-azimuth", "Corrected").y()))
                .isCloseTo(
                        level * (stresses.tke() - stresses.ww() / 2) + (1 - level) * stresses.ww(),
                        withinPercentage(1e-6));
    }

    @Test
    void aConeShowsItsArcsWithTheCurveThroughThem() {
        Explained explained =
                explain(LidarRecording.of(START, Recordings.rays(HALO, AIR, Scan.cone(35.3, 3, 0.5), 600, 1)));
        double[] fitted =
                explained.curve("variance-by-azimuth", "From the stresses").y();
        assertThat(fitted).hasSize(24);
        assertThat(1.5 * Series.mean(fitted))
                .isCloseTo(explained.result.stresses().tke(), withinPercentage(0.5));
    }

    @Test
    void windowsWithoutAFitOrAValueSayWhy() {
        LidarRecording stare = LidarRecording.of(START, Recordings.rays(HALO, AIR, Scan.stare(1), 600, 1));
        Explained unfitted = explain(stare);
        assertThat(unfitted.plots()).containsExactly("distribution-w");
        assertThat(unfitted.evidence.notes())
                .anyMatch(note -> note.text().startsWith("probe-fit excludes this window as no-wind"));
        Explained excluded = explain(stare.withWind(7, 250).excluding(WINDOW, Reason.OPERATOR));
        assertThat(excluded.plots()).containsExactly("spectrum-vertical");
        Explained brief = explain(LidarRecording.of(START, Recordings.rays(HALO, AIR, Scan.stare(1), 100, 1))
                .withWind(7, 250));
        assertThat(brief.evidence.notes())
                .anyMatch(note -> note.text().startsWith("The rays span 100 s; a variance needs 150 s"));
        Explained noisy =
                explain(LidarRecording.of(START, Recordings.rays(HALO.withNoise(1), AIR, Scan.stare(1), 600, 1)));
        assertThat(noisy.result.variances().excluded()).containsExactly(Reason.NO_WIND);
    }

    /** The lowest level, whose result must be the same with and without the collector. */
    private static Explained explain(LidarRecording recording) {
        LidarAnalysis analysis = LidarAnalysis.of(0);
        VariancesResult result = analysis.variances(recording, LidarMethod.probeFit(Limits.DEFAULT, 600, 600))
                .get(0);
        List<WindResult> winds = recording.givenWinds().isEmpty() ? analysis.wind(recording) : recording.givenWinds();
        LidarSource source = recording.source(recording.screen(LidarScreening.DEFAULT), winds);
        EvidenceCollector collector =
                new EvidenceCollector(VariancesResult.METHOD, WINDOW.start(), WINDOW.end(), result.height());
        ProbeFitResults again = new LidarPeriod(analysis, source, WINDOW)
                .explaining(collector)
                .probeFit(Limits.DEFAULT, true, true, true);
        assertThat(again.variances().get(0).excludedBy(source.excluded(WINDOW))).isEqualTo(result);
        return new Explained(result, collector.evidence());
    }
}
