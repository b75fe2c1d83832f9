package io.eddystream.estimator.probefit;

import io.eddystream.estimator.Estimator;
import io.eddystream.estimator.Input;
import io.eddystream.estimator.Job;
import io.eddystream.estimator.Reach;
import io.eddystream.estimator.lidar.LidarInputs;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.methods.ProbeFitMethod;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.Span;
import io.eddystream.turbulence.lidar.ScanType;
import io.eddystream.turbulence.lidar.Scans;
import io.eddystream.turbulence.probefit.SweepFit;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** {@code probe-fit} for cones and sectors. */
public final class SweepProbeFit implements Estimator {

    @Override
    public Method method() {
        return ProbeFitMethod.LIDAR;
    }

    /** Scans have a longer window than fixed beams, whose results should not wait for it. */
    @Override
    public String task() {
        return "probe-fit-scans";
    }

    @Override
    public long period(Setup setup) {
        return Span.SECOND * setup.options(method()).get(ProbeFitMethod.SCAN_WINDOW);
    }

    @Override
    public Map<Input, Reach> reach(Setup setup) {
        long margin = Math.max(LidarInputs.scanReach(setup).after(), BeamProbeFit.SAMPLES.after());
        return Map.of(Input.SAMPLES, Reach.around(margin), Input.WIND, LidarInputs.windReach(setup));
    }

    @Override
    public void estimate(Job job) {
        double seconds = LidarInputs.seconds(job);
        Scans scans = LidarInputs.scans(job, LidarInputs.scanReach(job.setup()));
        List<Profile.Part> beams =
                BeamProbeFit.sharesWindowWithSweeps(job.options()) ? BeamProbeFit.parts(job) : List.of();
        // The gates of a level sweep all lie at one height, and make no profile.
        Stream<Profile.Part> sweeps = Stream.of(ScanType.CONE, ScanType.SECTOR)
                .flatMap(type -> scans.sweeps(type, 0, seconds).stream())
                .filter(alike -> alike.elevation() > 0)
                .map(alike -> new Profile.Part(
                        alike.type(), alike.heights(), new SweepFit(alike, seconds, Profile.limits(job.options()))));
        Profile.report(job, Stream.concat(beams.stream(), sweeps).toList());
    }
}
