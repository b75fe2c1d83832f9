package io.eddystream.estimator.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.estimator.Fields;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ExclusionFilterTest {
    @ParameterizedTest
    @EnumSource(names = {"PRECIPITATION", "OPERATOR"})
    void anExclusionClearsTheAnisotropyAndTheUpperLimit(Reason reason) {
        EpsilonLevel level = Fields.level(100, Estimate.without(600, Set.of(Reason.NOISE)), 5, 270);
        level.setAnisotropy(3.2f);
        level.setEpsilonUpperLimit(1e-5f);

        ExclusionFilter.apply(level, Set.of(reason));

        assertThat(level.getAnisotropy()).isNull();
        assertThat(level.getEpsilonUpperLimit()).isNull();
        assertThat(level.getExcluded()).containsExactly(reason.label(), "noise");
    }
}
