package io.eddystream.estimator;

import java.time.Duration;
import java.util.function.Predicate;

/**
 * How an estimator application is run.
 *
 * @param application empty for the default application; otherwise the name of a separate application
 * @param methods which methods it publishes, by name
 * @param horizon how long after their arrival samples stay stored for revisions
 * @param drained whether a barrier follows the input, so that a pause in the input need not trigger the computation of
 *     a period
 */
public record EstimatorOptions(String application, Predicate<String> methods, Duration horizon, boolean drained) {

    public static final EstimatorOptions DEFAULT = new EstimatorOptions("", method -> true, Duration.ofDays(7));
    public static final EstimatorOptions FOR_ONE_RUN =
            new EstimatorOptions("", method -> true, DEFAULT.horizon(), true);

    public EstimatorOptions(String application, Predicate<String> methods, Duration horizon) {
        this(application, methods, horizon, false);
    }
}
