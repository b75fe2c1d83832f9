package io.eddystream.estimator.lidar;

import io.eddystream.estimator.Fields;
import io.eddystream.estimator.Job;
import io.eddystream.schemas.WindLevel;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.api.LidarSource;
import io.eddystream.turbulence.api.TimeRange;
import io.eddystream.turbulence.api.WindResult;
import io.eddystream.turbulence.lidar.Rays;
import io.eddystream.turbulence.sonic.Fluxes;
import java.util.List;
import java.util.Set;

/** Adapts a job to the library's {@link LidarSource}. */
record JobSource(Job job) implements LidarSource {

    @Override
    public List<Rays> rays(TimeRange range, boolean withSamples) {
        return withSamples ? job.rays(Fields.span(range)) : job.pointing(Fields.span(range));
    }

    @Override
    public List<WindResult> winds(TimeRange range) {
        return job.winds(Fields.span(range)).stream()
                .map(profile -> new WindResult(
                        Fields.range(Fields.span(profile.getWindow())),
                        profile.getLevels().stream().map(JobSource::level).toList()))
                .toList();
    }

    private static WindResult.Level level(WindLevel wind) {
        return new WindResult.Level(
                wind.getHeight(),
                Fields.orNaN(wind.getWindSpeed()),
                Fields.orNaN(wind.getWindDirection()),
                Fields.orNaN(wind.getW()),
                Fields.orNaN(wind.getSpeedError()),
                wind.getSamples(),
                Set.of(),
                Set.of());
    }

    @Override
    public Fluxes.Stability stability(long time) {
        return switch (job.stability(time).orElse("")) {
            case "stable" -> Fluxes.Stability.STABLE;
            case "unstable" -> Fluxes.Stability.UNSTABLE;
            case "neutral" -> Fluxes.Stability.NEUTRAL;
            default -> Fluxes.Stability.UNKNOWN;
        };
    }

    @Override
    public Set<Reason> excluded(TimeRange range) {
        return job.excluded(Fields.span(range));
    }
}
