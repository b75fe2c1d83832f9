package io.eddystream.estimator;

import io.eddystream.platform.methods.Method;
import io.eddystream.platform.network.Setup;
import java.util.Map;

/**
 * One method, as the engine runs it. Time is cut into UTC-aligned periods, and the method gives the results whose
 * windows start in one period. It does so as a pure function of what it reads from the {@link Job}, and says beforehand
 * how far it reads. The engine can then run it again whenever any of that changes, which is why the order in which
 * data arrive does not matter. Several threads call it at once.
 */
public interface Estimator {
    Method method();

    /** Tells apart the estimators of a method that has several. They must never report the same window. */
    default String task() {
        return method().name();
    }

    /** Milliseconds. A short period is published sooner; a long one shares work between its windows. */
    long period(Setup setup);

    /** The inputs that it reads, always with SAMPLES, whose reach must also hold every window that it reports. */
    Map<Input, Reach> reach(Setup setup);

    /** Called only if there are samples within reach. A window that holds none should get no result. */
    void estimate(Job job);
}
