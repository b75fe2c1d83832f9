package io.eddystream.aggregate.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.eddystream.aggregate.store.Table;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.evidence.Axis;
import io.eddystream.turbulence.evidence.Curve;
import io.eddystream.turbulence.evidence.Curve.Role;
import io.eddystream.turbulence.evidence.Evidence;
import io.eddystream.turbulence.evidence.Note;
import io.eddystream.turbulence.evidence.Plot;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExplainPageTest {
    private static final Axis FREQUENCY = Axis.log("Frequency", "Hz");
    private static final Axis TIME = Axis.linear("Time", "s");

    private static String page(Map<String, String> cells, List<Plot> plots, Note... notes) {
        return ExplainPage.html(
                List.of(new ExplainPage.Row(Table.EPSILON, cells)), new Evidence(plots, List.of(notes)), List.of());
    }

    private static Plot plot(Axis axis, Curve... curves) {
        return new Plot("p", "Title", "", axis, axis, List.of(curves));
    }

    @Test
    void aWarningHasItsMeaningAndItsCause() {
        String page = page(
                Map.of("epsilon", "0.002", "epsilon_low", "0.001", "epsilon_high", "0.004", "warnings", "slope"),
                List.of(),
                Note.remark("The wind is from the mast."),
                Note.on(Warning.SLOPE, "The slope is 0.41."));

        assertThat(page)
                .containsSubsequence(
                        "0.002 m²/s³ (0.001 to 0.004)",
                        "Warning: slope",
                        Warning.SLOPE.meaning(),
                        "The slope is 0.41.",
                        "Notes",
                        "The wind is from the mast.");
    }

    @Test
    void aBoundIsNotShownAsAValue() {
        ExplainPage.Row row =
                new ExplainPage.Row(Table.MIXING_HEIGHT, Map.of("mixing_height_low", "855", "status", "above-range"));

        assertThat(ExplainPage.html(List.of(row), new Evidence(List.of(), List.of()), List.of()))
                .contains("at least 855 m");
    }

    @Test
    void usersWordsStayText() {
        String words = "\"><script>alert(1)</script>";
        Axis axis = Axis.linear(words, words);
        Plot plot = new Plot(words, words, words, axis, axis, List.of(Curve.mark(words, 1))).withSecondAxis(axis, 2);

        assertThat(page(Map.of("site", words, "excluded", words), List.of(plot), new Note(words, words))
                        + ExplainPage.refusal(words, words, words))
                .contains("&quot;&gt;&lt;script&gt;")
                .doesNotContain("<script");
    }

    @Test
    void aLongSeriesIsThinnedAndKeepsItsSpike() {
        double[] times = IntStream.range(0, 100_000).mapToDouble(i -> i / 20.0).toArray();
        double[] values = new Random(1).doubles(times.length).toArray();
        values[54_321] = 10;
        Scale y = new Scale(false, 0, 10, 300, 7);
        Markup svg = new Markup();

        new CurvePainter(svg, new Scale(false, 0, 5000, 0, 400), y).draw(new Curve("w", Role.SERIES, times, values), 0);

        assertThat(svg.toString()).hasSizeLessThan(25_000).contains("L217.3 7L");
    }

    @Test
    void theLegendSaysWhichLineIsNotInThePlot() {
        double[] x = {1, 2};
        Plot plot =
                plot(FREQUENCY, new Curve("bands", Role.FITTED, x, x), new Curve("noise", Role.NOISE, x, new double[] {
                    1e-9, 1e-9
                }));

        assertThat(page(Map.of(), List.of(plot))).contains("bands</li>", "noise (outside the plot)</li>");
    }

    @Test
    void aWildDroppedSampleDoesNotSqueezeTheGoodOnes() {
        Scale scale = Scale.of(false, DoubleStream.of(4, 6), DoubleStream.of(9999), 0, 100);

        assertThat(scale.at(6) - scale.at(4)).isGreaterThan(45);
        assertThat(scale.clamped(scale.at(9999))).isEqualTo(100);
    }

    @Test
    void theSecondAxisPutsEachWavenumberAtItsFrequency() {
        Scale frequency = new Scale(true, -4, 1, 0, 500);

        assertThat(frequency.ticks())
                .extracting(Scale.Tick::label)
                .containsExactly("1e-4", "0.001", "0.01", "0.1", "1", "10");
        assertThat(frequency.times(2 * Math.PI / 5).at(2 * Math.PI * 0.1 / 5)).isCloseTo(300, within(1e-9));
    }

    @Test
    void anyNumbersGiveAPictureWithFiniteCoordinates() {
        double[] odd = {0, -1, 1, 1, 5, 1e-40, 1e30, Double.NaN, Double.POSITIVE_INFINITY};
        Random random = new Random(7);
        for (int trial = 0; trial < 500; trial++) {
            List<Curve> curves = new ArrayList<>();
            for (int count = random.nextInt(4); count > 0; count--) {
                int length = random.nextInt(4);
                double[][] arrays = new double[4][];
                for (int i = 0; i < arrays.length; i++) {
                    arrays[i] = random.ints(length, 0, odd.length)
                            .mapToDouble(index -> odd[index])
                            .toArray();
                }
                Role role = Role.values()[random.nextInt(Role.values().length)];
                curves.add(new Curve("c", role, arrays[0], arrays[1], arrays[2], arrays[3]));
            }
            Plot plot = plot(trial % 2 == 0 ? FREQUENCY : TIME, curves.toArray(Curve[]::new));

            assertThat(page(Map.of(), List.of(plot.withSecondAxis(TIME, 3))))
                    .as("trial " + trial)
                    .contains("<svg")
                    .doesNotContain("NaN", "Infinity")
                    .hasSizeLessThan(20_000);
        }
    }

    @Test
    void theTableHasEveryPointWithItsAxes() {
        Curve model = new Curve(
                "model", Role.MODEL, new double[] {0.5}, new double[] {2}, new double[] {1}, new double[] {3});
        Plot plot = new Plot(
                        "spectrum", "", "", FREQUENCY, Axis.log("S", "m²/s"), List.of(model, Curve.mark("=1/T", 0.1)))
                .withSecondAxis(Axis.log("Wavenumber", "rad/m"), 4);
        ByteArrayOutputStream csv = new ByteArrayOutputStream();

        CurvesCsv.of(new Evidence(List.of(plot), List.of())).writeCsv(csv);

        assertThat(csv.toString(StandardCharsets.UTF_8).lines().skip(1))
                .containsExactly(
                        "spectrum,model,model,0.5,2,1,3,Frequency,Hz,S,m²/s,2,Wavenumber,rad/m",
                        "spectrum,'=1/T,mark,0.1,,,,Frequency,Hz,S,m²/s,0.4,Wavenumber,rad/m");
    }
}
