package io.eddystream.estimator.lidar;

import io.eddystream.estimator.Fields;
import io.eddystream.estimator.Job;
import io.eddystream.estimator.Reach;
import io.eddystream.platform.analysis.LidarSettings;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.network.Setup;
import io.eddystream.turbulence.api.LidarAnalysis;
import io.eddystream.turbulence.api.LidarPeriod;
import io.eddystream.turbulence.api.WindSettings;
import io.eddystream.turbulence.lidar.ScanType;
import io.eddystream.turbulence.lidar.Scans;
import io.eddystream.turbulence.lidar.WindField;

/** Gives a job's rays, wind and stability to the library. */
public final class LidarInputs {
    private LidarInputs() {}

    /** The job's period, with the instrument's settings. */
    public static LidarPeriod period(Job job) {
        return new LidarPeriod(LidarSettings.analysis(job.setup()), new JobSource(job), Fields.range(job.period()));
    }

    /** The same, which hands over the evidence if a result of this method is being explained. */
    public static LidarPeriod period(Job job, Method method) {
        LidarPeriod period = period(job);
        return job.evidence(method).map(period::explaining).orElse(period);
    }

    /** How far around a period the rays are read, to tell which scan a ray is part of. */
    public static Reach scanReach(Setup setup) {
        return Reach.around(LidarSettings.analysis(setup).scanMargin());
    }

    /** All the rays that a method reads: its own, and those that show whether it rains or snows. */
    public static Reach sampleReach(Setup setup, Reach own) {
        long history = LidarSettings.analysis(setup).history();
        return history == 0
                ? own
                : new Reach(
                        history + Math.max(own.before(), LidarAnalysis.BEAM_MARGIN),
                        Math.max(own.after(), LidarAnalysis.BEAM_MARGIN));
    }

    /** The reach that {@link #wind} reads. */
    public static Reach windReach(Setup setup) {
        WindSettings wind = LidarSettings.analysis(setup).windSettings();
        return new Reach(wind.before(), wind.after());
    }

    /** The scans within a reach of whole seconds. Their times count from the period's start. */
    public static Scans scans(Job job, Reach reach) {
        return period(job).scans(reach.before(), reach.after());
    }

    /** The wind of this lidar, or of the instrument that it takes its wind from. */
    public static WindField wind(Job job) {
        return period(job).wind();
    }

    /** Metres from the ground to the lens. */
    public static double lensHeight(Job job) {
        return LidarSettings.lensHeight(job.setup());
    }

    /** The length of the period in seconds. */
    public static double seconds(Job job) {
        return job.period().length() / 1e3;
    }

    /** The word for a kind of scan in result records. */
    public static String label(ScanType type) {
        return type.label();
    }
}
