package io.eddystream.turbulence.sonic;

import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** One ε for a level of a tower: the mean of the booms that have one (Bodini, Lundquist and Newsom 2018, 3.1). */
public final class Booms {

    private Booms() {}

    /**
     * The mean, or every boom's reasons when none has a value. The booms sample nearly the same eddies and share the
     * method's constant, so the interval's ends are averaged too, and the interval does not narrow.
     */
    public static Estimate mean(List<Estimate> booms) {
        Set<Reason> reasons = EnumSet.noneOf(Reason.class);
        Set<Warning> warnings = EnumSet.noneOf(Warning.class);
        double epsilon = 0;
        double low = 0;
        double high = 0;
        int samples = 0;
        int used = 0;
        for (Estimate boom : booms) {
            reasons.addAll(boom.excluded());
            if (boom.hasValue()) {
                warnings.addAll(boom.warnings());
                epsilon += boom.epsilon();
                low += boom.low();
                high += boom.high();
                samples += boom.samples();
                used++;
            }
        }
        if (used > 0) {
            return Estimate.of(epsilon / used, low / used, high / used, samples, warnings);
        }
        int seen = booms.stream().mapToInt(Estimate::samples).sum();
        return Estimate.without(seen, reasons.isEmpty() ? Set.of(Reason.TOO_FEW_SAMPLES) : reasons);
    }
}
