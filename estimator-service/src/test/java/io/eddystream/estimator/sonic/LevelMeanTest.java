package io.eddystream.estimator.sonic;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.estimator.Fields;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class LevelMeanTest {
    private static EpsilonLevel excluded(Reason reason) {
        return Fields.level(10, Estimate.without(100, Set.of(reason)), 5, 270);
    }

    private static EpsilonLevel noise(float upperLimit) {
        EpsilonLevel boom = excluded(Reason.NOISE);
        boom.setEpsilonUpperLimit(upperLimit);
        return boom;
    }

    private static Float upperLimit(EpsilonLevel... booms) {
        return LevelMean.of(List.of(booms)).getEpsilonUpperLimit();
    }

    @Test
    void aLevelOfNoiseHasTheLargestLimitOfItsBooms() {
        assertThat(upperLimit(noise(1e-6f), noise(3e-6f), noise(2e-6f))).isEqualTo(3e-6f);
        assertThat(upperLimit(excluded(Reason.TOWER_WAKE), noise(2e-6f))).isEqualTo(2e-6f);
    }

    @Test
    void anyOtherLevelHasNoLimit() {
        EpsilonLevel valued = Fields.level(10, Estimate.of(2e-5, 1e-5, 4e-5, 100, Set.of()), 5, 270);
        assertThat(upperLimit(valued, noise(1e-6f))).isNull();
        assertThat(upperLimit(excluded(Reason.OPERATOR), noise(1e-6f))).isNull();
        assertThat(upperLimit(excluded(Reason.PRECIPITATION), noise(1e-6f))).isNull();
        assertThat(upperLimit(excluded(Reason.NOISE))).isNull();
    }
}
