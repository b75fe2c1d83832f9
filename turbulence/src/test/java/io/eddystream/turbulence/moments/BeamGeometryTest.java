package io.eddystream.turbulence.moments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.eddystream.turbulence.moments.BeamGeometry.Direction;
import io.eddystream.turbulence.moments.BeamGeometry.Quantity;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BeamGeometryTest {
    private static final Stresses TRUTH = Stresses.of(1.2, 0.7, 0.4, -0.3, 0.1);
    private static final Stresses ISOTROPIC = Stresses.of(1, 1, 1, 0, 0);

    @ParameterizedTest
    @CsvSource({"4, 62, 0", "4, 62, 90", "5, 45, 17", "8, 60, 200"})
    void beamsThatMeasureEverythingNeedNoModel(int slanted, double elevation, double first) {
        assertSame(solve(beams(slanted, elevation, first, true), ISOTROPIC), TRUTH);
    }

    @Test
    void aVerticalBeamGivesTheVerticalVarianceInAnyWindDirection() {
        for (int tenths = 0; tenths < 3600; tenths++) {
            BeamGeometry stare = new BeamGeometry(List.of(new Direction(tenths / 10.0, 90)));
            assertThat(stare.solve(new double[] {0.4}, ISOTROPIC).ww()).isCloseTo(0.4, within(1e-9));
        }
    }

    @Test
    void fiveBeamsAcrossTheWindLeaveTheDivisionOfTheHorizontalVarianceToTheModel() {
        List<Direction> beams = beams(4, 62, 45, true);
        assertSame(solve(beams, ISOTROPIC), Stresses.of(0.95, 0.95, 0.4, -0.3, 0.1));
        assertSame(solve(beams, Stresses.of(12, 7, 4, -3, 1)), Stresses.of(1.2, 0.7, 0.4, -0.3, 0.1), 0.01);
        assertThat(new BeamGeometry(beams(4, 62, 22.5, true)).modelledShare(Quantity.UU))
                .isCloseTo(0.5, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "4, 62, false, UW VW",
        "24, 35.3, false, UW VW TKE",
        "24, 45, false, UW VW",
        "24, 10, false, UU VV UW VW HORIZONTAL",
        "24, 75, false, WW UW VW",
        "4, 67, true, UU VV WW UW VW HORIZONTAL TKE",
        "4, 75, true, WW UW VW",
        "2, 62, true, UU WW UW",
        "0, 62, true, WW",
        "1, 30, false, ''"
    })
    void eachScanMeasuresOnlyWhatItsDirectionsDetermine(int slanted, double elevation, boolean vertical, String names) {
        BeamGeometry geometry = new BeamGeometry(beams(slanted, elevation, 0, vertical));
        assertThat(Stream.of(Quantity.values())
                        .filter(geometry::measures)
                        .map(Quantity::name)
                        .collect(Collectors.joining(" ")))
                .isEqualTo(names);
    }

    @Test
    void aConeAtTheMagicAngleGivesTkeAndTheFluxesOnly() {
        Stresses found = solve(beams(24, 35.26, 3, false), ISOTROPIC);
        assertThat(new double[] {found.tke(), found.uw(), found.vw()})
                .containsExactly(new double[] {1.15, -0.3, 0.1}, within(1e-3));
        assertThat(List.of(found.uu(), found.vv(), found.ww())).allMatch(value -> value.isNaN());
    }

    /** uw is the difference of two opposite beams, over 2 sin 2φ. */
    @Test
    void errorsAddAsTheFormulaForFiveBeamsSays() {
        double error = new BeamGeometry(beams(4, 62, 0, true)).error(Quantity.UW, new double[] {3, 9, 4, 9, 9});
        assertThat(error).isCloseTo(5 / (2 * Math.sin(Math.toRadians(124))), within(1e-9));
    }

    private static List<Direction> beams(int slanted, double elevation, double first, boolean vertical) {
        return Stream.concat(
                        IntStream.range(0, slanted)
                                .mapToObj(i -> new Direction(first + 360.0 * i / slanted, elevation)),
                        vertical ? Stream.of(new Direction(0, 90)) : Stream.empty())
                .toList();
    }

    private static Stresses solve(List<Direction> beams, Stresses model) {
        return new BeamGeometry(beams)
                .solve(beams.stream().mapToDouble(BeamGeometryTest::variance).toArray(), model);
    }

    private static double variance(Direction beam) {
        double level = Math.cos(Math.toRadians(beam.elevation()));
        double ahead = level * Math.cos(Math.toRadians(beam.fromDownwind()));
        double left = level * Math.cos(Math.toRadians(beam.fromDownwind() + 90));
        double up = Math.sin(Math.toRadians(beam.elevation()));
        return ahead * ahead * TRUTH.uu()
                + left * left * TRUTH.vv()
                + up * up * TRUTH.ww()
                + 2 * up * (ahead * TRUTH.uw() + left * TRUTH.vw());
    }

    private static void assertSame(Stresses found, Stresses expected) {
        assertSame(found, expected, 1e-9);
    }

    private static void assertSame(Stresses found, Stresses expected, double tolerance) {
        assertThat(found)
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> Math.abs(a - b) < tolerance, Double.class)
                .isEqualTo(expected);
    }
}
