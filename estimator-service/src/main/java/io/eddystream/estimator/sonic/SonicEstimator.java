package io.eddystream.estimator.sonic;

import io.eddystream.estimator.EpsilonRecords;
import io.eddystream.estimator.Estimator;
import io.eddystream.estimator.Input;
import io.eddystream.estimator.Job;
import io.eddystream.estimator.Reach;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.api.EpsilonResult;
import io.eddystream.turbulence.api.TimeRange;
import io.eddystream.turbulence.sonic.SonicWindow;
import java.util.Map;

/** A method that works on one screened window of a sonic at a time. */
public interface SonicEstimator extends Estimator {
    SonicWindows windows(Settings options);

    /** Reports the result for one window, usable or not. */
    void report(Job job, Span span, SonicWindow window);

    @Override
    default long period(Setup setup) {
        return windows(setup.options(method())).period(setup);
    }

    @Override
    default Map<Input, Reach> reach(Setup setup) {
        return Map.of(Input.SAMPLES, windows(setup.options(method())).reach(setup));
    }

    @Override
    default void estimate(Job job) {
        windows(job.options()).forEach(job, (span, window) -> report(job, span, window));
    }

    /** An estimate with its window's height and wind. A window with too few samples has no wind either. */
    static EpsilonLevel level(SonicWindow window, Estimate estimate) {
        // A level does not hold its time.
        TimeRange anyTime = new TimeRange(0, 0);
        return EpsilonRecords.level(EpsilonResult.ofSonic(anyTime, window, estimate, EpsilonResult.Details.NONE));
    }
}
