package io.eddystream.turbulence.probefit;

/** The information from one level's own data, before it is combined with neighbouring levels. */
sealed interface LevelEvidence permits LevelEvidence.Excluded, LevelLikelihood {
    /** No fit was possible. */
    record Excluded(ProbeFit result) implements LevelEvidence {
        @Override
        public int samples() {
            return result.estimate().samples();
        }
    }

    /** The number of good samples. */
    int samples();

    /** The result if nothing is known of other levels, of the wind's shear or of the stability. */
    default ProbeFit alone() {
        return this instanceof LevelLikelihood level
                ? level.result(level.posterior(level.likelihood(), ShapePrior.UNINFORMED))
                : ((Excluded) this).result();
    }
}
