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
import io.eddystream.turbulence.lidar.Sweeps;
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
        return Map.of(
                Input.SAMPLES, Reach.around(LidarInputs.scanMargin(setup)), Input.WIND, LidarInputs.windReach(setup));
    }

    @Override
    public void estimate(Job job) {
        double seconds = LidarInputs.seconds(job);
        Scans scans = LidarInputs.scans(job, Reach.around(LidarInputs.scanMargin(job.setup())));
        // The gates of a level sweep all lie at one height, and make no profile.
        List<Sweeps> geometries = Stream.of(ScanType.CONE, ScanType.SECTOR)
                .flatMap(type -> scans.sweeps(type, 0, seconds).stream())
                .filter(sweeps -> sweeps.elevation() > 0)
                .toList();
        if (geometries.isEmpty()) {
            return;
        }
        Profile profile = new Profile(job);
        for (Sweeps sweeps : geometries) {
            profile.add(sweeps.type(), sweeps.heights(), new SweepFit(sweeps, seconds, Profile.limits(job.options())));
        }
        profile.report();
    }
}
