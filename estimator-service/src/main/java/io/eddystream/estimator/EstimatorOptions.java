package io.eddystream.estimator;

import java.time.Duration;
import java.util.function.Predicate;

/**
 * How an estimator application is run.
 *
 * @param application empty for the usual one; else the name of one that has been split off
 * @param methods which methods it publishes, by name
 * @param horizon how long after their arrival samples stay stored for revisions
 */
public record EstimatorOptions(String application, Predicate<String> methods, Duration horizon) {
    public static final EstimatorOptions DEFAULT = new EstimatorOptions("", method -> true, Duration.ofDays(7));
}
