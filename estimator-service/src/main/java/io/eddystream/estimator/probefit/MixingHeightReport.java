package io.eddystream.estimator.probefit;

import io.eddystream.estimator.Fields;
import io.eddystream.estimator.Job;
import io.eddystream.platform.methods.MixingHeightMethod;
import io.eddystream.schemas.MixingHeight;
import io.eddystream.turbulence.api.EpsilonResult;
import io.eddystream.turbulence.api.MixingHeightResult;
import io.eddystream.turbulence.api.MixingHeightRule;
import java.util.List;

/** Reports {@code mixing-height} for one window's profile of ε. */
final class MixingHeightReport {
    private MixingHeightReport() {}

    static void report(Job job, List<EpsilonResult> profile) {
        MixingHeightRule rule = new MixingHeightRule(
                job.setup().options(MixingHeightMethod.LIDAR).get(MixingHeightMethod.THRESHOLD));
        MixingHeightResult result = rule.find(profile);
        job.evidence(MixingHeightMethod.LIDAR)
                .filter(wanted -> wanted.wantsWindow(
                        result.window().start(), result.window().end()))
                .filter(wanted -> job.excluded(Fields.span(result.window())).isEmpty())
                .ifPresent(wanted -> rule.explain(profile, wanted));
        MixingHeightResult.Status status = result.status();
        MixingHeight record = new MixingHeight();
        record.setMixingHeight(Fields.number(result.height()));
        record.setMixingHeightLow(Fields.number(result.low()));
        record.setMixingHeightHigh(Fields.number(result.high()));
        record.setStatus(status == null ? null : status.label());
        record.setExcluded(Fields.reasons(result.excluded()));
        record.setWarnings(Fields.warnings(result.warnings()));
        job.reportMixingHeight(Fields.span(result.window()), record);
    }
}
