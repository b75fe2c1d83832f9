package io.eddystream.estimator;

import io.eddystream.schemas.MomentsLevel;
import io.eddystream.turbulence.api.VariancesResult;
import io.eddystream.turbulence.lidar.ScanType;
import io.eddystream.turbulence.moments.RadialVariance;
import io.eddystream.turbulence.moments.Stresses;
import io.eddystream.turbulence.moments.Variances;
import java.util.List;

/** Turns the library's results of the method {@code variances} into the levels of moments records. */
public final class VariancesRecords {
    private VariancesRecords() {}

    /** Reports the results of one window. There can be none. */
    public static void report(Job job, List<VariancesResult> results) {
        if (!results.isEmpty()) {
            job.reportMoments(
                    Fields.span(results.get(0).window()),
                    results.stream().map(VariancesRecords::level).toList());
        }
    }

    public static MomentsLevel level(VariancesResult result) {
        Variances variances = result.variances();
        Stresses stresses = variances.stresses();
        RadialVariance radial = variances.radial();
        MomentsLevel level = new MomentsLevel();
        level.setHeight(result.height());
        level.setAlongWindVariance(Fields.number(stresses.uu()));
        level.setCrossWindVariance(Fields.number(stresses.vv()));
        level.setVerticalVariance(Fields.number(stresses.ww()));
        level.setUw(Fields.number(stresses.uw()));
        level.setVw(Fields.number(stresses.vw()));
        level.setTke(Fields.number(stresses.tke()));
        level.setTurbulenceIntensity(Fields.number(variances.intensity()));
        level.setVerticalVarianceError(Fields.number(variances.wwError()));
        level.setVerticalSkewness(Fields.number(variances.skewness()));
        level.setVerticalKurtosis(Fields.number(variances.kurtosis()));
        level.setRawVariance(Fields.number(radial.raw()));
        level.setNoiseVariance(Fields.number(radial.noise()));
        level.setCorrectedVariance(Fields.number(radial.resolved()));
        level.setProbeLoss(Fields.number(radial.probeLoss()));
        level.setSigma(Fields.number(Math.sqrt(radial.total())));
        level.setWindSpeed(Fields.number(result.windSpeed()));
        level.setWindDirection(Fields.direction(result.windDirection()));
        level.setSnr(Fields.number(result.snr()));
        ScanType scan = result.scan();
        level.setScan(scan == null ? null : scan.label());
        level.setSamples(variances.samples());
        level.setExcluded(Fields.reasons(variances.excluded()));
        level.setWarnings(Fields.warnings(variances.warnings()));
        return level;
    }
}
