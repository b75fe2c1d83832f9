package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.numerics.Ranks;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** How fits compare with a known ε. */
record Score(List<ProbeFit> fits, double truth) {

    /** The share of windows with a value. */
    double filled() {
        return (double) values().size() / fits.size();
    }

    double bias() {
        return median(fit -> fit.estimate().epsilon()) / truth - 1;
    }

    double medianError() {
        return median(fit -> Math.abs(fit.estimate().epsilon() / truth - 1));
    }

    double coverage() {
        return share(estimate -> estimate.low() <= truth && truth <= estimate.high());
    }

    double warned(Warning warning) {
        return share(estimate -> estimate.warnings().contains(warning));
    }

    double median(ToDoubleFunction<ProbeFit> quantity) {
        return Ranks.median(values().stream().mapToDouble(quantity).toArray());
    }

    private double share(Predicate<Estimate> test) {
        return (double) values().stream().map(ProbeFit::estimate).filter(test).count() / values().size();
    }

    private List<ProbeFit> values() {
        return fits.stream().filter(fit -> fit.estimate().hasValue()).toList();
    }
}
