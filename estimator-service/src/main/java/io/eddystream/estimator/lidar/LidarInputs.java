package io.eddystream.estimator.lidar;

import io.eddystream.estimator.Fields;
import io.eddystream.estimator.Job;
import io.eddystream.estimator.Reach;
import io.eddystream.platform.methods.LidarMethods;
import io.eddystream.platform.methods.WindOptions;
import io.eddystream.platform.network.CommonKeys;
import io.eddystream.platform.network.Model;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.WindLevel;
import io.eddystream.turbulence.lidar.Rays;
import io.eddystream.turbulence.lidar.ScanRules;
import io.eddystream.turbulence.lidar.ScanType;
import io.eddystream.turbulence.lidar.Scans;
import io.eddystream.turbulence.lidar.WindField;
import io.eddystream.turbulence.lidar.WindProfile;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A job's scans and wind, as the science takes them: seconds count from the period's start, heights from the lens. */
public final class LidarInputs {

    private LidarInputs() {}

    /** The rays beyond the times of interest that tell what scan a ray belongs to. */
    public static Reach scanReach(Setup setup) {
        boolean profiler = setup.model() == Model.WINDCUBE_V1 || setup.model() == Model.WINDCUBE_V2;
        return Reach.around(
                Span.SECOND * (profiler ? 30 : setup.options(LidarMethods.WIND).get(WindOptions.MAX_SCAN)));
    }

    /** The reach that {@link #wind} reads. */
    public static Reach windReach(Setup setup) {
        Settings options = setup.options(LidarMethods.WIND);
        long age = Span.SECOND * options.get(WindOptions.MAX_AGE);
        long longest = Span.SECOND * Math.max(options.get(WindOptions.WINDOW), options.get(WindOptions.MAX_SCAN));
        return new Reach(age + longest / 2, age);
    }

    /** The scans within a reach of whole seconds. Samples are read only for those that a method goes on to use. */
    public static Scans scans(Job job, Reach reach) {
        Settings options = job.setup().options(LidarMethods.WIND);
        List<Rays> pointing = job.pointing(reach.of(job.period()));
        for (Rays group : pointing) {
            double[] times = group.times();
            for (int i = 0; i < times.length; i++) {
                // In whole microseconds, so that a ray has the same time whatever the reach.
                times[i] = (Math.round(times[i] * 1e6) - reach.before() * 1000) / 1e6;
            }
        }
        return Scans.recognise(
                pointing, scanRules(options), (from, to) -> job.rays(span(job, (double) from, (double) to)));
    }

    static ScanRules scanRules(Settings options) {
        return new ScanRules(
                options.get(WindOptions.ANGLE_TOLERANCE),
                options.get(WindOptions.VERTICAL_TOLERANCE),
                options.get(WindOptions.MAX_PAUSE),
                options.get(WindOptions.MIN_STARE),
                options.get(WindOptions.MAX_CONE_STEP),
                options.get(WindOptions.MAX_SECTOR_STEP),
                options.get(WindOptions.MIN_SECTOR));
    }

    static WindField.Reach windLimits(Settings options) {
        return new WindField.Reach(options.get(WindOptions.MAX_AGE), options.get(WindOptions.MAX_HEIGHT_GAP));
    }

    /** The wind of this lidar, or of the one that it takes its wind from. */
    public static WindField wind(Job job) {
        Settings options = job.setup().options(LidarMethods.WIND);
        List<WindProfile> profiles = job.winds(windReach(job.setup()).of(job.period())).stream()
                .map(record -> profile(job, Fields.span(record.getWindow()), record.getLevels()))
                .toList();
        return new WindField(profiles, windLimits(options));
    }

    private static WindProfile profile(Job job, Span window, List<WindLevel> levels) {
        int size = levels.size();
        double lens = lensHeight(job);
        long origin = job.period().start();
        WindProfile profile = new WindProfile(
                (window.start() - origin) / 1e3,
                (window.end() - origin) / 1e3,
                new double[size],
                new double[size],
                new double[size]);
        for (int i = 0; i < size; i++) {
            WindLevel level = levels.get(i);
            double speed = orNaN(level.getWindSpeed());
            double from = Math.toRadians(orNaN(level.getWindDirection()));
            profile.heights()[i] = level.getHeight() - lens;
            profile.east()[i] = -speed * Math.sin(from);
            profile.north()[i] = -speed * Math.cos(from);
        }
        return profile;
    }

    private static double orNaN(@Nullable Float value) {
        return value == null ? Double.NaN : value;
    }

    /** Metres from the ground to the lens. */
    public static double lensHeight(Job job) {
        return job.setup().settings().find(CommonKeys.HEIGHT).orElse(0.0);
    }

    /** The length of the period in seconds. */
    public static double seconds(Job job) {
        return job.period().length() / 1e3;
    }

    /** The span between two of the science's times. */
    static Span span(Job job, double from, double to) {
        long origin = job.period().start();
        return new Span(origin + Math.round(from * 1000), origin + Math.round(to * 1000));
    }

    /** Whether the site's air is known to be stable in the middle of the period. */
    static boolean isStable(Job job) {
        return job.stability(job.period().middle()).filter("stable"::equals).isPresent();
    }

    /** The word for a kind of scan in result records. */
    public static String label(ScanType type) {
        return switch (type) {
            case VERTICAL_STARE, SLANT_STARE -> "stare";
            case BEAM_SWINGING -> "beam-swinging";
            case VAD -> "vad";
            case CONE -> "cone";
            case SECTOR -> "sector";
            case RHI -> "rhi";
            case TRANSITION -> "transition";
        };
    }
}
