package io.eddystream.turbulence.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ExactSumTest {
    @Test
    void itEqualsTheSumInDecimalsWhateverWasAddedAndTakenOut() {
        SplittableRandom random = new SplittableRandom(1);
        ExactSum sum = new ExactSum();
        BigDecimal exact = BigDecimal.ZERO;
        sum.add(Float.MAX_VALUE, 3);
        for (int i = 0; i < 1000; i++) {
            float term = (float) (random.nextGaussian() * Math.exp(8 * random.nextGaussian() - 20));
            sum.add(term, 1);
            sum.add(0, 1);
            exact = exact.add(new BigDecimal(term));
        }
        sum.add(Float.MAX_VALUE, -3);

        assertThat(new ExactSum(sum.parts()).value()).isCloseTo(exact.doubleValue(), withinPercentage(1e-12));
    }
}
