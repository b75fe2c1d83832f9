package io.eddystream.estimator.probefit;

import io.eddystream.estimator.Fields;
import io.eddystream.estimator.Job;
import io.eddystream.estimator.lidar.LidarInputs;
import io.eddystream.platform.methods.ProbeFitMethod;
import io.eddystream.platform.network.Settings;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.turbulence.lidar.ScanType;
import io.eddystream.turbulence.probefit.Advection;
import io.eddystream.turbulence.probefit.LevelFit;
import io.eddystream.turbulence.probefit.Limits;
import io.eddystream.turbulence.probefit.ProbeFit;
import io.eddystream.turbulence.probefit.WindSmoother;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One lidar's levels for one period. Where scans reach the same height, the first that gives a value has it. */
final class Profile {
    private final Job job;
    private final WindSmoother wind;
    private final Map<Double, EpsilonLevel> byHeight = new TreeMap<>();

    /** One kind of scan, with its heights above the lens. */
    record Part(ScanType type, double[] heights, LevelFit method) {}

    private Profile(Job job) {
        this.job = job;
        wind = new WindSmoother(LidarInputs.wind(job));
    }

    static void report(Job job, List<Part> parts) {
        if (!parts.isEmpty()) {
            Profile profile = new Profile(job);
            parts.forEach(profile::add);
            job.reportEpsilon(job.period(), new ArrayList<>(profile.byHeight.values()));
        }
    }

    static Limits limits(Settings options) {
        return new Limits(options.get(ProbeFitMethod.MIN_COVERAGE), options.get(ProbeFitMethod.CALM));
    }

    private void add(Part part) {
        double[] heights = part.heights();
        LevelFit method = part.method();
        double lens = LidarInputs.lensHeight(job);
        for (int i = 0; i < heights.length; i++) {
            double height = Fields.height(lens + heights[i]);
            EpsilonLevel earlier = byHeight.get(height);
            if (earlier == null || earlier.getEpsilon() == null) {
                Advection advection = wind.over(heights[i], 0, LidarInputs.seconds(job), method.roughVariance(i));
                ProbeFit fit = method.at(i, advection);
                if (earlier == null || fit.estimate().hasValue()) {
                    byHeight.put(height, level(height, part.type(), fit, advection));
                }
            }
        }
    }

    private static EpsilonLevel level(double height, ScanType type, ProbeFit fit, Advection advection) {
        EpsilonLevel level = Fields.level(
                height,
                fit.estimate(),
                advection.wind().speed(),
                advection.wind().direction());
        level.setIntegralScale(Fields.number(fit.integralScale()));
        level.setNoiseVariance(Fields.number(fit.noiseVariance()));
        level.setScan(LidarInputs.label(type));
        return level;
    }
}
