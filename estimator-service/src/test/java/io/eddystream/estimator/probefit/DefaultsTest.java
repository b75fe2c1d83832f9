package io.eddystream.estimator.probefit;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.platform.network.Settings;
import io.eddystream.turbulence.probefit.Limits;
import io.eddystream.turbulence.probefit.SonicFit;
import org.junit.jupiter.api.Test;

class DefaultsTest {

    @Test
    void theNetworkFilesDefaultsAreThoseThatTheFitsAreTestedWith() {
        assertThat(SonicProbeFit.settings(Settings.NONE)).isEqualTo(SonicFit.Settings.DEFAULT);
        assertThat(Profile.limits(Settings.NONE)).isEqualTo(Limits.DEFAULT);
    }
}
