package io.eddystream.estimator.explain;

import io.eddystream.platform.network.Span;
import io.eddystream.schemas.BlockId;
import io.eddystream.turbulence.evidence.Axis;
import io.eddystream.turbulence.evidence.Curve;
import io.eddystream.turbulence.evidence.Plot;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * The time axis of the plots of samples, which counts seconds from the window's start.
 *
 * @param shown the window, or the longer sample that is centred on it
 */
public record SampleAxis(Span window, Span shown) {
    /** The position of a sample that lies this many microseconds into a block's minute. */
    double seconds(BlockId block, int micros) {
        return ((block.getMinute().toEpochMilli() - window.start()) * 1000 + micros) / 1e6;
    }

    boolean shows(double seconds) {
        return seconds >= (shown.start() - window.start()) / 1e3 && seconds < (shown.end() - window.start()) / 1e3;
    }

    Plot plot(String name, String title, String caption, Axis y, List<Curve> curves) {
        List<Curve> all = new ArrayList<>(curves);
        if (!shown.equals(window)) {
            all.add(Curve.range("The row's window", 0, window.length() / 1e3));
        }
        return new Plot(
                name, title, caption, Axis.linear("Time since " + Instant.ofEpochMilli(window.start()), "s"), y, all);
    }
}
