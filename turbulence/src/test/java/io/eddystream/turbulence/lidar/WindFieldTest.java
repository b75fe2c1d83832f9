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
