package io.eddystream.benchmarks.accuracy;

import io.eddystream.turbulence.moments.Stresses;
import io.eddystream.turbulence.moments.Variances;
import java.util.function.ToDoubleFunction;

/** The quantities by which variances are scored. */
enum Measure implements ToDoubleFunction<Variances> {
    SIGMA_U,
    SIGMA_V,
    SIGMA_W,
    ROOT_TKE,
    STRESS;

    @Override
    public double applyAsDouble(Variances variances) {
        Stresses stresses = variances.stresses();
        return switch (this) {
            case SIGMA_U -> Math.sqrt(stresses.uu());
            case SIGMA_V -> Math.sqrt(stresses.vv());
            case SIGMA_W -> Math.sqrt(stresses.ww());
            case ROOT_TKE -> Math.sqrt(stresses.tke());
            case STRESS -> stresses.uw();
        };
    }
}
