package io.eddystream.estimator.lidar;

import io.eddystream.estimator.Estimator;
import io.eddystream.estimator.Fields;
import io.eddystream.estimator.Input;
import io.eddystream.estimator.Job;
import io.eddystream.estimator.Reach;
import io.eddystream.platform.methods.LengthChoice;
import io.eddystream.platform.methods.LidarMethods;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.methods.VarianceOptions;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.lidar.KristensenLength;
import io.eddystream.turbulence.lidar.LengthTable;
import io.eddystream.turbulence.lidar.LidarVariance;
import io.eddystream.turbulence.lidar.LoessLength;
import io.eddystream.turbulence.lidar.PowerLawLength;
import io.eddystream.turbulence.lidar.SampleLength;
import io.eddystream.turbulence.lidar.Scans;
import io.eddystream.turbulence.lidar.Wind;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** {@code lidar-variance}: a profile of ε for each step in which the lidar stared or swung its beam. */
final class VarianceEstimator implements Estimator {

    @Override
    public Method method() {
        return LidarMethods.VARIANCE;
    }

    @Override
    public long period(Setup setup) {
        return Span.SECOND * setup.options(method()).get(VarianceOptions.WINDOW);
    }

    @Override
    public Map<Input, Reach> reach(Setup setup) {
        Settings options = setup.options(method());
        return options.get(VarianceOptions.SAMPLE_LENGTH).rule() == LengthChoice.Rule.STABILITY
                ? Map.of(
                        Input.SAMPLES,
                        samples(options),
                        Input.WIND,
                        LidarInputs.windReach(setup),
                        Input.STABILITY,
                        Reach.PERIOD)
                : Map.of(Input.SAMPLES, samples(options), Input.WIND, LidarInputs.windReach(setup));
    }

    private static Reach samples(Settings options) {
        LidarVariance method = new LidarVariance(settings(options), rule(options, SampleLength.UNKNOWN));
        return Reach.around(Span.SECOND * (long) Math.ceil(method.margin(options.get(VarianceOptions.WINDOW))));
    }

    static LidarVariance.Settings settings(Settings options) {
        LengthChoice choice = options.get(VarianceOptions.SAMPLE_LENGTH);
        // A fixed length reads no further than it needs, and so is published sooner.
        double longest =
                choice.rule() == LengthChoice.Rule.FIXED ? choice.seconds() : options.get(VarianceOptions.MAX_LENGTH);
        return new LidarVariance.Settings(
                options.get(VarianceOptions.CONSTANT),
                options.get(VarianceOptions.STEP),
                new LidarVariance.Lengths(
                        options.get(VarianceOptions.MIN_LENGTH), longest, options.get(VarianceOptions.FALLBACK_LENGTH)),
                options.get(VarianceOptions.MIN_COVERAGE),
                options.get(VarianceOptions.MIN_SAMPLES),
                options.get(VarianceOptions.CALM),
                options.get(VarianceOptions.NOISE_SIGMAS),
                options.get(VarianceOptions.MIN_ELEVATION),
                new LidarVariance.Doubts(
                        options.get(VarianceOptions.MAX_NOISE_RATIO),
                        options.get(VarianceOptions.MAX_INTENSITY),
                        options.get(VarianceOptions.MIN_PROBE_LENGTHS),
                        options.get(VarianceOptions.MIN_EDDY_SIZE),
                        options.get(VarianceOptions.MAX_EDDIES),
                        options.get(VarianceOptions.MAX_SHEAR)));
    }

    static SampleLength rule(Settings options, SampleLength byStability) {
        double window = options.get(VarianceOptions.WINDOW);
        double coverage = options.get(VarianceOptions.MIN_COVERAGE);
        SampleLength kristensen = new KristensenLength(
                options.get(VarianceOptions.KRISTENSEN_MU),
                window,
                options.get(VarianceOptions.KRISTENSEN_CUTOFF),
                coverage);
        SampleLength loess = new LoessLength(
                options.get(VarianceOptions.LOESS_SPAN),
                window,
                options.get(VarianceOptions.LOESS_CUTOFF),
                options.get(VarianceOptions.LOESS_BAND),
                coverage);
        LengthChoice choice = options.get(VarianceOptions.SAMPLE_LENGTH);
        return switch (choice.rule()) {
            case FIXED -> SampleLength.fixed(choice.seconds());
            case STABILITY -> byStability;
            case AUTO -> SampleLength.byScan(kristensen, loess);
            case KRISTENSEN -> kristensen;
            case LOESS -> loess;
            case POWER_LAW ->
                new PowerLawLength(
                        options.get(VarianceOptions.POWER_LAW_WINDOW),
                        options.get(VarianceOptions.POWER_LAW_CUTOFF),
                        coverage);
        };
    }

    private static SampleLength byStability(Job job) {
        if (job.options().get(VarianceOptions.SAMPLE_LENGTH).rule() != LengthChoice.Rule.STABILITY) {
            return SampleLength.UNKNOWN;
        }
        double lens = LidarInputs.lensHeight(job);
        return job.stability(job.period().middle())
                .map(job.options().get(VarianceOptions.STABILITY_LENGTHS)::of)
                .<SampleLength>map(table -> new LengthTable(
                        table.keySet().stream()
                                .mapToDouble(height -> height - lens)
                                .toArray(),
                        table.values().stream().mapToDouble(Double::doubleValue).toArray()))
                .orElse(SampleLength.UNKNOWN);
    }

    @Override
    public void estimate(Job job) {
        Reach reach = samples(job.options());
        Scans scans = LidarInputs.scans(job, reach);
        if (!scans.hasFixedBeams()) {
            return;
        }
        LidarVariance method = new LidarVariance(settings(job.options()), rule(job.options(), byStability(job)));
        boolean nearExclusion = !job.excluded(reach.of(job.period())).isEmpty();
        double lens = LidarInputs.lensHeight(job);
        for (LidarVariance.Step step : method.estimate(scans, LidarInputs.wind(job), 0, LidarInputs.seconds(job))) {
            List<EpsilonLevel> levels = new ArrayList<>(step.levels().size());
            for (int i = 0; i < step.heights().length; i++) {
                LidarVariance.Level result = step.levels().get(i);
                EpsilonLevel level =
                        level(lens + step.heights()[i], nearExclusion ? screened(job, step, result) : result);
                level.setScan(LidarInputs.label(step.scan()));
                levels.add(level);
            }
            job.reportEpsilon(LidarInputs.span(job, step.start(), step.end()), levels);
        }
    }

    /** The sample is wider than the step, so rain beside the step spoils it too. */
    private static LidarVariance.Level screened(Job job, LidarVariance.Step step, LidarVariance.Level level) {
        double middle = (step.start() + step.end()) / 2;
        double half = level.sampleLength() / 2;
        Set<Reason> reasons = EnumSet.noneOf(Reason.class);
        reasons.addAll(job.excluded(LidarInputs.span(job, middle - half, middle + half)));
        if (reasons.isEmpty()) {
            return level;
        }
        reasons.addAll(level.estimate().excluded());
        return new LidarVariance.Level(
                Estimate.without(level.estimate().samples(), reasons), Wind.UNKNOWN, Double.NaN, Double.NaN);
    }

    private static EpsilonLevel level(double height, LidarVariance.Level result) {
        EpsilonLevel level = Fields.level(
                height, result.estimate(), result.wind().speed(), result.wind().direction());
        level.setSampleLength(Fields.number(result.sampleLength()));
        level.setNoiseVariance(Fields.number(result.noiseVariance()));
        return level;
    }
}
