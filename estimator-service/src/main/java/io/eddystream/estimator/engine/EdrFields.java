package io.eddystream.estimator.engine;

import io.eddystream.estimator.Fields;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.turbulence.api.Edr;

/** Fills the fields of EDR, which follow from ε in the same way for every method. */
final class EdrFields {
    private EdrFields() {}

    static void fill(EpsilonLevel level, Edr.Limits limits) {
        double edr = Edr.of(Fields.orNaN(level.getEpsilon()));
        level.setEdr(Fields.number(edr));
        level.setEdrLow(Fields.number(Edr.of(Fields.orNaN(level.getEpsilonLow()))));
        level.setEdrHigh(Fields.number(Edr.of(Fields.orNaN(level.getEpsilonHigh()))));
        level.setEdrClass(limits.classify(edr).map(Edr.Severity::label).orElse(null));
    }
}
