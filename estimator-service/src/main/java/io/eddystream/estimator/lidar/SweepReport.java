package io.eddystream.estimator.lidar;

import io.eddystream.estimator.Fields;
import io.eddystream.estimator.Job;
import io.eddystream.platform.methods.SweepOptions;
import io.eddystream.platform.network.Settings;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.MomentsLevel;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.lidar.ScanType;
import io.eddystream.turbulence.lidar.SweepLevel;
import io.eddystream.turbulence.lidar.SweepRules;
import io.eddystream.turbulence.lidar.Sweeps;
import io.eddystream.turbulence.model.VonKarman;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/** What the estimators of cones and of sectors share. */
final class SweepReport {

    private SweepReport() {}

    static SweepRules rules(Settings options) {
        return new SweepRules(
                options.get(SweepOptions.MIN_COVERAGE),
                options.get(SweepOptions.MIN_SCANS),
                options.get(SweepOptions.LAGS),
                options.get(SweepOptions.OUTLIER_SIGMAS),
                options.get(SweepOptions.MIN_SPEED_RATIO),
                options.get(SweepOptions.MAX_MISFIT));
    }

    /** Reports ε and moments from each geometry. Where two reach the same height, the one with more rays has it. */
    static void report(Job job, ScanType type, Function<Sweeps, List<SweepLevel>> method) {
        double lens = LidarInputs.lensHeight(job);
        Map<Double, SweepLevel> byHeight = new TreeMap<>();
        for (Sweeps sweeps :
                LidarInputs.scans(job, LidarInputs.scanReach(job.setup())).sweeps(type, 0, LidarInputs.seconds(job))) {
            // The gates of a level sweep all lie at one height, and make no profile.
            if (sweeps.elevation() > 0) {
                method.apply(sweeps)
                        .forEach(level -> byHeight.putIfAbsent(Fields.height(lens + level.height()), level));
            }
        }
        List<EpsilonLevel> epsilon = new ArrayList<>();
        List<MomentsLevel> moments = new ArrayList<>();
        byHeight.forEach((height, level) -> {
            epsilon.add(epsilon(height, level, type));
            moments.add(moments(height, level));
        });
        job.reportEpsilon(job.period(), epsilon);
        job.reportMoments(job.period(), moments);
    }

    private static EpsilonLevel epsilon(double height, SweepLevel result, ScanType type) {
        EpsilonLevel level = Fields.level(
                height, result.estimate(), result.wind().speed(), result.wind().direction());
        level.setIntegralScale(Fields.number(result.integralScale()));
        level.setNoiseVariance(Fields.number(result.noiseVariance()));
        level.setSigma(Fields.number(result.sigma()));
        level.setScan(LidarInputs.label(type));
        return level;
    }

    private static MomentsLevel moments(double height, SweepLevel result) {
        MomentsLevel level = new MomentsLevel();
        level.setHeight(height);
        level.setNoiseVariance(Fields.number(result.noiseVariance()));
        level.setTke(Fields.number(result.tke()));
        level.setIntegralScale(Fields.number(result.integralScale()));
        level.setOuterScale(Fields.number(result.integralScale() / VonKarman.INTEGRAL_PER_OUTER_SCALE));
        level.setSigma(Fields.number(result.sigma()));
        level.setUw(Fields.number(result.uw()));
        level.setVw(Fields.number(result.vw()));
        level.setGamma(Fields.number(result.misfit()));
        level.setSamples(result.estimate().samples());
        level.setExcluded(Fields.reasons(result.estimate().excluded()));
        Set<Warning> warnings = EnumSet.noneOf(Warning.class);
        warnings.addAll(result.estimate().warnings());
        if (result.lacksLargeEddies()) {
            warnings.add(Warning.SCAN_GEOMETRY);
        }
        level.setWarnings(Fields.warnings(warnings));
        return level;
    }
}
