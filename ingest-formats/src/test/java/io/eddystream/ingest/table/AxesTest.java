package io.eddystream.ingest.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.eddystream.schemas.Packed;
import io.eddystream.schemas.SonicBlock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AxesTest {
    /** The reference direction is 40°. Each row says where the logged +u and +v blow towards. */
    @ParameterizedTest
    @CsvSource({
        "csat3, spar, 220, 130",
        "irgason, spar, 220, 130",
        "gill-windmaster, spar, 40, 310",
        "gill-hs, axis, 10, 280",
        "metek-usa1, spar, 40, 130",
        "metek-usonic3, spar, 130, 40",
        "young-81000, spar, 310, 220"
    })
    void aSouthWesterlyComesFromTheSouthWest(String model, String axes, double uTowards, double vTowards) {
        double u = 5 * Math.cos(Math.toRadians(45 - uTowards));
        double v = 5 * Math.cos(Math.toRadians(45 - vTowards));
        String text = Toa5Text.of(3).replace("2.000", String.valueOf(u)).replace("-1.25", String.valueOf(v));

        SonicBlock block = Outcome.of("azimuth: 40, model: " + model + ", axes: " + axes, text)
                .sonic()
                .get(0);

        double turn = Math.toDegrees(Math.atan2(Packed.floats(block.getV())[0], Packed.floats(block.getU())[0]));
        assertThat((block.getBearing() - turn + 360) % 360).isCloseTo(225, within(1e-3));
    }

    @Test
    void boostsWOnlyWhenAsked() {
        String text = Toa5Text.of(5);

        assertThat(Outcome.of("model: gill-windmaster", text).sonic(SonicBlock::getW))
                .containsExactly(-0.75f, -0.5f, -0.25f, 0, 0.25f);
        assertThat(Outcome.of("model: gill-windmaster, w-boost: on", text).sonic(SonicBlock::getW))
                .endsWith(-0.32225f, 0, 0.2915f);
    }
}
