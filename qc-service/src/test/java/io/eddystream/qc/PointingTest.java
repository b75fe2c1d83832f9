package io.eddystream.qc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PointingTest {
    @ParameterizedTest
    @CsvSource({
        "359.98, 0.01, 45, 0, fixed",
        "0, 90, 90, 0, fixed",
        "350, 60, 75, 0, azimuth-scan",
        "10, -0.5, 5, 0, azimuth-scan",
        "10, 0, 5, 2, elevation-scan",
        "10, 2, 0, 0, level",
        "10, 0, -3, 0, level"
    })
    void raysAreSortedByTheirSteps(float azimuth, float turn, float elevation, float rise, String kind) {
        float[] azimuths = new float[6];
        float[] elevations = new float[6];
        for (int ray = 0; ray < 6; ray++) {
            azimuths[ray] = (azimuth + ray * turn) % 360;
            elevations[ray] = elevation + ray * rise;
        }
        Map<String, Long> counts = new TreeMap<>();
        Pointing.count(azimuths, elevations, counts);
        assertThat(counts).isEqualTo(Map.of(kind, 6L));
    }
}
