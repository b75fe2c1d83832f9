package io.eddystream.platform.analysis;

import io.eddystream.platform.methods.AutocovarianceOptions;
import io.eddystream.platform.methods.LidarMethods;
import io.eddystream.platform.methods.ProbeFitMethod;
import io.eddystream.platform.methods.QcOptions;
import io.eddystream.platform.methods.SweepOptions;
import io.eddystream.platform.methods.VarianceOptions;
import io.eddystream.platform.methods.WindOptions;
import io.eddystream.platform.network.CommonKeys;
import io.eddystream.platform.network.Model;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Setup;
import io.eddystream.turbulence.api.LidarAnalysis;
import io.eddystream.turbulence.api.LidarMethod;
import io.eddystream.turbulence.api.WindSettings;
import io.eddystream.turbulence.lidar.Autocovariance;
import io.eddystream.turbulence.lidar.ConeStructure;
import io.eddystream.turbulence.lidar.ScanRules;
import io.eddystream.turbulence.lidar.SectorStructure;
import io.eddystream.turbulence.lidar.SweepRules;
import io.eddystream.turbulence.lidar.WindField;
import io.eddystream.turbulence.lidar.WindRetrieval;
import io.eddystream.turbulence.probefit.Limits;
import io.eddystream.turbulence.sonic.Fluxes;
import java.util.Map;

/** A lidar's analysis and methods, as the network file sets them. */
public final class LidarSettings {
    private LidarSettings() {}

    public static LidarAnalysis analysis(Setup setup) {
        LidarAnalysis analysis = LidarAnalysis.of(lensHeight(setup))
                .withScreening(QcSettings.lidar(setup))
                .withWindSettings(wind(setup.options(LidarMethods.WIND)));
        analysis = setup.qc().get(QcOptions.PRECIPITATION) ? analysis : analysis.ignoringPrecipitation();
        return setup.model().isProfiler() ? analysis.asProfiler() : analysis;
    }

    /** The methods that give ε, by name, for a site whose stability is not known. */
    public static Map<String, LidarMethod> methods(Setup setup) {
        Settings fit = setup.options(ProbeFitMethod.LIDAR);
        Settings variance = setup.options(LidarMethods.VARIANCE);
        Settings cones = setup.options(LidarMethods.CONE);
        Settings sectors = setup.options(LidarMethods.SECTOR);
        return Map.of(
                ProbeFitMethod.LIDAR.name(),
                LidarMethod.probeFit(
                        probeFit(fit), fit.get(ProbeFitMethod.WINDOW), fit.get(ProbeFitMethod.SCAN_WINDOW)),
                LidarMethods.VARIANCE.name(),
                LidarMethod.variance(
                        VarianceSettings.settings(variance),
                        VarianceSettings.rule(setup, Fluxes.Stability.UNKNOWN),
                        variance.get(VarianceOptions.WINDOW)),
                LidarMethods.CONE.name(),
                LidarMethod.cones(cones(cones), cones.get(SweepOptions.CONE_WINDOW)),
                LidarMethods.SECTOR.name(),
                LidarMethod.sectors(sectors(sectors), sectors.get(SweepOptions.SECTOR_WINDOW)));
    }

    /** Metres from the ground to the lens. */
    public static double lensHeight(Setup setup) {
        return setup.settings().find(CommonKeys.HEIGHT).orElse(0.0);
    }

    public static Limits probeFit(Settings options) {
        return new Limits(options.get(ProbeFitMethod.MIN_COVERAGE), options.get(ProbeFitMethod.CALM));
    }

    public static ConeStructure.Settings cones(Settings options) {
        return new ConeStructure.Settings(
                sweepRules(options),
                options.get(SweepOptions.LAG),
                options.get(SweepOptions.ELEVATION_TOLERANCE),
                options.get(SweepOptions.MIN_SIGNAL),
                options.get(SweepOptions.MAX_LAG_PER_SCALE));
    }

    public static SectorStructure.Settings sectors(Settings options) {
        return new SectorStructure.Settings(
                sweepRules(options),
                options.get(SweepOptions.NOISE).equals("fit"),
                options.get(SweepOptions.MAX_ARC),
                options.get(SweepOptions.MAX_ELEVATION));
    }

    public static Autocovariance.Settings autocovariance(Settings options, Model model) {
        double decibels = options.find(AutocovarianceOptions.STABLE_SNR).orElse(model.stableSnr());
        return new Autocovariance.Settings(
                options.get(AutocovarianceOptions.MIN_COVERAGE),
                options.get(AutocovarianceOptions.MAX_FIRST_LAG),
                options.get(AutocovarianceOptions.MAX_NOISE),
                options.get(AutocovarianceOptions.MAX_ERROR),
                Math.pow(10, decibels / 10));
    }

    static WindSettings wind(Settings options) {
        return new WindSettings(
                scanRules(options),
                windFit(options),
                new WindField.Reach(
                        options.get(WindOptions.MAX_AGE),
                        options.get(WindOptions.MAX_HEIGHT_GAP),
                        options.get(WindOptions.MAX_EXTRAPOLATION)),
                options.get(WindOptions.WINDOW),
                options.get(WindOptions.MAX_SCAN));
    }

    private static ScanRules scanRules(Settings options) {
        return new ScanRules(
                options.get(WindOptions.ANGLE_TOLERANCE),
                options.get(WindOptions.VERTICAL_TOLERANCE),
                options.get(WindOptions.MAX_PAUSE),
                options.get(WindOptions.MIN_STARE),
                options.get(WindOptions.MAX_CONE_STEP),
                options.get(WindOptions.MAX_SECTOR_STEP),
                options.get(WindOptions.MIN_SECTOR));
    }

    private static WindRetrieval.Settings windFit(Settings options) {
        return new WindRetrieval.Settings(
                options.get(WindOptions.MIN_COVERAGE),
                options.get(WindOptions.MAX_CONDITION),
                options.get(WindOptions.LOW_ELEVATION),
                options.get(WindOptions.OUTLIER_SIGMAS),
                options.get(WindOptions.OUTLIER_FLOOR),
                options.get(WindOptions.MAX_SCATTER));
    }

    private static SweepRules sweepRules(Settings options) {
        return new SweepRules(
                options.get(SweepOptions.MIN_COVERAGE),
                options.get(SweepOptions.MIN_SCANS),
                options.get(SweepOptions.LAGS),
                options.get(SweepOptions.OUTLIER_SIGMAS),
                options.get(SweepOptions.MIN_SPEED_RATIO),
                options.get(SweepOptions.MAX_MISFIT));
    }
}
