package io.eddystream.estimator;

import io.eddystream.platform.methods.Method;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.turbulence.api.EpsilonResult;
import io.eddystream.turbulence.api.SonicMethod;
import io.eddystream.turbulence.api.TimeRange;
import io.eddystream.turbulence.evidence.EvidenceCollector;
import io.eddystream.turbulence.lidar.ScanType;
import io.eddystream.turbulence.sonic.SonicWindow;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Turns the library's results into the levels of ε records. */
public final class EpsilonRecords {
    private EpsilonRecords() {}

    /** Reports one profile for each window. The results of one window must follow each other. */
    public static void report(Job job, List<EpsilonResult> results) {
        int from = 0;
        while (from < results.size()) {
            TimeRange window = results.get(from).window();
            List<EpsilonLevel> levels = new ArrayList<>();
            for (; from < results.size() && results.get(from).window().equals(window); from++) {
                levels.add(level(results.get(from)));
            }
            job.reportEpsilon(Fields.span(window), levels);
        }
    }

    public static EpsilonLevel level(EpsilonResult result) {
        EpsilonLevel level =
                Fields.level(result.height(), result.estimate(), result.windSpeed(), result.windDirection());
        EpsilonResult.Details details = result.details();
        level.setSampleLength(Fields.number(details.sampleLength()));
        level.setIntegralScale(Fields.number(details.integralScale()));
        level.setNoiseVariance(Fields.number(details.noiseVariance()));
        level.setSigma(Fields.number(details.sigma()));
        level.setAnisotropy(Fields.number(details.anisotropy()));
        level.setEpsilonUpperLimit(Fields.number(details.upperLimit()));
        ScanType scan = result.scan();
        level.setScan(scan == null ? null : scan.label());
        return level;
    }

    /** Reports a sonic's window, and hands over its evidence if that is wanted. */
    public static void report(Job job, Method method, SonicMethod configured, Span span, SonicWindow window) {
        TimeRange time = Fields.range(span);
        Optional<EvidenceCollector> collector = job.evidence(method);
        report(
                job,
                List.of(
                        collector.isPresent()
                                ? configured.estimate(time, window, collector.get())
                                : configured.estimate(time, window)));
    }
}
