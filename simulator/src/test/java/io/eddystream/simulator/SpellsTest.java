package io.eddystream.simulator;

import static io.eddystream.simulator.Moments.meanSquare;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class SpellsTest {
    @Test
    void spellsJoinWithoutAStepOrALossOfVariance() {
        Air air = Air.of(0.01, 100, 5);
        SonicSpells spells = new SonicSpells(Sonic.point(1), Weather.steady(air), 10, 1);
        int count = 200;
        double acrossJoins = 0;
        double whileFading = 0;
        for (int i = 0; i < count; i++) {
            double last = spells.during(new Spell(i)).w()[Spell.SECONDS - 1];
            double[] next = spells.during(new Spell(i + 1)).w();
            acrossJoins += Math.pow(next[0] - last, 2) / count;
            whileFading += meanSquare(Arrays.copyOf(next, Spell.FADE_SECONDS), 1) / count;
        }
        assertThat(acrossJoins).isCloseTo(Theory.structure(air, 2, 5), withinPercentage(30));
        assertThat(whileFading).isCloseTo(Theory.structure(air, 2, 5), withinPercentage(3));
    }

    @Test
    void eachGateHasTheEpsilonAndWindOfItsHeight() {
        Weather sheared = (time, height) -> Air.of(1 / height, 20, height < 250 ? 3 : 9);
        Lidar lidar = Lidar.halo().withProbe(0, 0).withNoise(0).withGates(100, 100, 3);
        LidarSpells spells = new LidarSpells(lidar, Scan.stare(0, 90, 0, 2), sheared, 2, 0.3);
        double[] measured = new double[3];
        for (int i = 0; i < 12; i++) {
            double[][] velocity = spells.during(new Spell(i)).velocity();
            Arrays.setAll(measured, gate -> measured[gate] + meanSquare(velocity[gate], 1) / 12);
        }
        for (int gate = 0; gate < 3; gate++) {
            Air air = new Spell(0).air(sheared, lidar.gates().centre(gate));
            assertThat(measured[gate])
                    .isCloseTo(Theory.structure(air, 2, 2 * air.wind().speed()), withinPercentage(5));
        }
    }
}
