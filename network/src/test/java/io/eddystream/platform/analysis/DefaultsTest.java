package io.eddystream.platform.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.platform.network.Model;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Setup;
import io.eddystream.turbulence.api.LidarScreening;
import io.eddystream.turbulence.api.WindSettings;
import io.eddystream.turbulence.lidar.Autocovariance;
import io.eddystream.turbulence.lidar.ConeStructure;
import io.eddystream.turbulence.lidar.LidarVariance;
import io.eddystream.turbulence.lidar.SectorStructure;
import io.eddystream.turbulence.probefit.Limits;
import io.eddystream.turbulence.probefit.SonicFit;
import io.eddystream.turbulence.qc.SonicChecks;
import io.eddystream.turbulence.sonic.Fluxes;
import io.eddystream.turbulence.sonic.SonicSpectrum;
import io.eddystream.turbulence.sonic.SonicStructure;
import io.eddystream.turbulence.sonic.TwoSeparations;
import org.junit.jupiter.api.Test;

/** The network file's defaults must be those of the library, or the two would give different results. */
class DefaultsTest {
    private static final Settings NONE = Settings.NONE;

    @Test
    void forSonics() {
        assertThat(SonicSettings.probeFitSettings(NONE)).isEqualTo(SonicFit.Settings.DEFAULT);
        assertThat(SonicSettings.structureFit(NONE)).isEqualTo(SonicStructure.DEFAULT);
        assertThat(SonicSettings.twoSeparations(NONE)).isEqualTo(TwoSeparations.DEFAULT);
        assertThat(SonicSettings.spectrumSettings(NONE)).isEqualTo(SonicSpectrum.DEFAULT);
        assertThat(SonicSettings.flux(NONE)).isEqualTo(Fluxes.Options.DEFAULT);
        assertThat(QcSettings.sonic(Setup.of(Model.CSAT3B, NONE))).isEqualTo(SonicChecks.DEFAULT);
    }

    @Test
    void forLidars() {
        assertThat(LidarSettings.probeFit(NONE)).isEqualTo(Limits.DEFAULT);
        assertThat(LidarSettings.wind(NONE)).isEqualTo(WindSettings.DEFAULT);
        assertThat(VarianceSettings.settings(NONE)).isEqualTo(LidarVariance.Settings.DEFAULT);
        assertThat(LidarSettings.autocovariance(NONE, Model.HALO_STREAMLINE))
                .isEqualTo(Autocovariance.Settings.DEFAULT);
        assertThat(LidarSettings.cones(NONE)).isEqualTo(ConeStructure.Settings.DEFAULT);
        assertThat(LidarSettings.sectors(NONE)).isEqualTo(SectorStructure.Settings.DEFAULT);
        assertThat(QcSettings.lidar(Setup.of(Model.WINDCUBE_V2, NONE))).isEqualTo(LidarScreening.DEFAULT);
    }
}
