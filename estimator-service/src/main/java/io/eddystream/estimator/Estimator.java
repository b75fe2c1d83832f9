package io.eddystream.estimator;

import io.eddystream.platform.methods.Method;
import io.eddystream.platform.network.Setup;
import io.eddystream.schemas.Topic;
import java.util.Map;

/**
 * One method, as the engine runs it. Time is cut into UTC-aligned periods, and the method gives the results whose
 * windows start in one period. The method is a pure function of what it reads from the {@link Job}, and declares how
 * far around the period it reads. The engine runs the method again whenever that input changes, so the order in which
 * data arrive does not matter. Several threads call it at once.
 */
public interface Estimator {
    Method method();

    /**
     * The methods whose {@linkplain Method#source source} is this one, by the topic of their results. This estimator
     * reports those results too, unless they are switched off.
     */
    default Map<Topic, Method> furtherMethods() {
        return Map.of();
    }

    /** The method of the results that this estimator gives to a topic. */
    default Method methodOn(Topic topic) {
        return furtherMethods().getOrDefault(topic, method());
    }

    /**
     * The name that distinguishes the estimators of a method that has several. They must never report the same window.
     */
    default String task() {
        return method().name();
    }

    /**
     * The length of a period in milliseconds. A short period is published sooner; a long one shares work between its
     * windows.
     */
    long period(Setup setup);

    /**
     * The inputs that the method reads, and the reach of each. SAMPLES is always included, and its reach must hold
     * every window that the method reports.
     */
    Map<Input, Reach> reach(Setup setup);

    /**
     * Computes one period. It is called only if there are samples within reach. A window without samples should get no
     * result.
     */
    void estimate(Job job);
}
