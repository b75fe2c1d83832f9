package io.eddystream.turbulence.lidar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WindFieldTest {

    private static WindProfile westerly(double start, double end, double... speeds) {
        double[] heights =
                IntStream.range(0, speeds.length).mapToDouble(i -> 100 + 40 * i).toArray();
        return new WindProfile(start, end, heights, speeds, new double[speeds.length]);
    }

    private static WindField field(WindProfile... profiles) {
        return new WindField(List.of(profiles), WindField.Reach.DEFAULT);
    }

    private static WindProfile reading(int minute, double east, boolean hasDirection) {
        return new WindProfile(
                60 * minute, 60 * minute + 60, new double[] {10}, new double[] {east}, new double[] {0}, hasDirection);
    }

    @Test
    void aReadingWithoutADirectionKeepsItsOwnSpeed() {
        List<WindProfile> readings = List.of(reading(0, -3, true), reading(10, 0, false), reading(20, 2, false));
        WindField.Column column = new WindField(readings, WindField.Reach.DEFAULT).reaching(10, 0);
        assertThat(column.mean(600, 660).speed()).isZero();
        assertThat(column.mean(1200, 1260).east()).isEqualTo(-2);
    }

    @Test
    void aLightWindIsNotCarriedFarEvenInItsGusts() {
        List<WindProfile> readings = List.of(reading(0, 0.8, true), reading(1, 2, true), reading(2, 0.8, true));
        WindField field = new WindField(readings, WindField.Reach.DEFAULT);
        assertThat(field.reaching(300, 90).at(90).isKnown()).isFalse();
        assertThat(field.reaching(40, 90).mean(0, 180).speed()).isCloseTo(1.2 * Math.pow(4, 1 / 7.0), within(1e-9));
    }

    @Test
    void withoutExtrapolationAMastsWindStillHasItsError() {
        WindField field = new WindField(List.of(reading(0, 5, true)), new WindField.Reach(1800, 100, 0));
        assertThat(field.reaching(50, 30).addedVariance()).isGreaterThan(1);
        assertThat(field.reaching(70, 30).at(30).isKnown()).isFalse();
    }

    @Test
    void interpolatesInHeightAndTimeAndOverAMissingLevel() {
        WindField field = field(westerly(990, 1010, 8, Double.NaN, 12), westerly(-10, 10, 4, 6, 8));
        assertThat(field.at(120).at(250).speed()).isCloseTo(0.75 * 5 + 0.25 * 9, within(1e-9));
    }

    @Test
    void reachesNoFurtherThanItsLimits() {
        WindField field = field(westerly(-10, 10, 4, 6));
        assertThat(field.at(185).at(1800).speed()).isEqualTo(6);
        assertThat(field.at(185).at(1801).isKnown()).isFalse();
        assertThat(field.at(195).at(0).isKnown()).isFalse();
        assertThat(field().at(100).over(0, 600).isKnown()).isFalse();
    }

    @Test
    void aWindowThatProfilesCoverTakesNothingFromItsNeighbours() {
        WindField field =
                field(westerly(-600, 0, 20), westerly(0, 200, 3), westerly(200, 600, 6), westerly(600, 1200, 20));
        assertThat(field.at(100).over(0, 600).speed()).isCloseTo(5, within(1e-9));
    }

    @Test
    void aWindThatTurnsThroughNorthKeepsItsSpeed() {
        double[] level = {100};
        WindField field = field(
                new WindProfile(0, 0, level, new double[] {3}, new double[] {-4}),
                new WindProfile(100, 100, level, new double[] {-3}, new double[] {-4}));
        assertThat(field.at(100).at(50).speed()).isCloseTo(5, within(1e-9));
        assertThat(field.at(100).at(50).direction()).isCloseTo(0, within(1e-9));
    }
}
