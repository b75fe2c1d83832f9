package io.eddystream.turbulence.probefit;

import java.util.Arrays;

/**
 * The chance of each shape of the turbulence at one level, and what follows for ε. The speed is integrated in closed
 * form. The tabulated shapes lie too far apart to be summed as they are, so they are first interpolated to a finer grid.
 */
final class ShapePosterior {
    /** The logarithm of the speed is never taken further than this from the tabulated one. */
    static final double FURTHEST = 0.6;

    private static final int PER_LENGTH = 3;
    private static final int PER_SHEAR = 2;
    private static final int LENGTHS = PER_LENGTH * (Shapes.LENGTHS - 1) + 1;
    private static final int SHEARS = PER_SHEAR * (Shapes.SHEARS - 1) + 1;
    private static final Cubic[] ALONG_LENGTH = stencils(PER_LENGTH, Shapes.LENGTHS);
    private static final Cubic[] ALONG_SHEAR = stencils(PER_SHEAR, Shapes.SHEARS);

    /** Shapes this far under the best log-likelihood have no weight. */
    private static final double DEPTH = 12;
    /** The share of the variance of the speed's prior that neighbouring levels cannot take back. */
    private static final double OWN_SPEED_ERROR = 0.1;

    // By fine length and shear.
    private final double[] chances;
    private final double[] logEpsilon;
    private final double[] variances;
    /** The standard deviation of Γ in the prior, averaged over the posterior of L. */
    private double shearSpread;

    ShapePosterior(ShapeLikelihood likelihood, EpsilonByShape epsilon, ShapePrior prior) {
        double[] logMass = new double[Shapes.COUNT];
        double[] means = new double[Shapes.COUNT];
        double[] spreads = new double[Shapes.COUNT];
        for (int shape = 0; shape < Shapes.COUNT; shape++) {
            double before = epsilon.speedVariance()[shape];
            double precision = 1 / before - likelihood.curvature()[shape];
            double slope = likelihood.slope()[shape];
            double speed = Math.max(-FURTHEST, Math.min(FURTHEST, slope / precision));
            double power = epsilon.power()[shape];
            logMass[shape] = likelihood.value()[shape]
                    + speed * (slope - precision * speed / 2)
                    - Math.log(precision * before) / 2;
            means[shape] = epsilon.logEpsilon()[shape] + power * speed;
            spreads[shape] = epsilon.variance()[shape]
                    + power * power * (OWN_SPEED_ERROR * before + (1 - OWN_SPEED_ERROR) / precision);
        }
        logEpsilon = refine(means);
        variances = refine(spreads);
        chances = weigh(refine(logMass), prior);
    }

    /** @param addedVariance of ln ε, from errors that the fit does not know */
    Mixture logEpsilon(double addedVariance) {
        return new Mixture(logEpsilon, chances, withinShapes() + addedVariance);
    }

    /** The mean of Γ. */
    double shear() {
        double sum = 0;
        for (int i = 0; i < chances.length; i++) {
            sum += chances[i] * shearAt(i);
        }
        return sum;
    }

    /**
     * Whether the priors move ln ε further than its error would be, were the shape known. Moving a prior's mean by its
     * own spread moves ln ε by their covariance over that spread.
     */
    boolean restsOnPrior(double addedVariance) {
        double mean = 0;
        for (int i = 0; i < chances.length; i++) {
            mean += chances[i] * logEpsilon[i];
        }
        double byLength = 0;
        double byShear = 0;
        for (int i = 0; i < chances.length; i++) {
            double offset = logEpsilon[i] - mean;
            int length = i / SHEARS;
            byLength += chances[i] * offset * length;
            byShear += chances[i] * offset * Math.abs(shearAt(i));
        }
        byLength *= Shapes.STEPS_PER_LENGTH * Shapes.LOG_STEP / PER_LENGTH / ShapePrior.LENGTH_SPREAD;
        byShear /= shearSpread;
        return byLength * byLength + byShear * byShear > withinShapes() + addedVariance;
    }

    private double withinShapes() {
        double sum = 0;
        for (int i = 0; i < chances.length; i++) {
            sum += chances[i] * Math.max(0, variances[i]);
        }
        return sum;
    }

    private double[] weigh(double[] logMass, ShapePrior prior) {
        double highest = Arrays.stream(logMass).max().orElseThrow();
        double[] weights = new double[logMass.length];
        double total = 0;
        for (int length = 0; length < LENGTHS; length++) {
            int first = length * SHEARS;
            int best = first;
            for (int i = first; i < first + SHEARS; i++) {
                best = logMass[i] > logMass[best] ? i : best;
            }
            if (logMass[best] > highest - DEPTH) {
                double metres = Shapes.length((double) length / PER_LENGTH);
                double ofLength = prior.logChanceOfLength(metres);
                ShapePrior.Shear shear = prior.shear(metres, logEpsilon[best]);
                for (int i = first; i < first + SHEARS; i++) {
                    if (logMass[i] > highest - DEPTH) {
                        weights[i] = Math.exp(logMass[i] - highest + ofLength) * shear.chance(shearAt(i));
                        total += weights[i];
                        shearSpread += weights[i] * shear.deviation();
                    }
                }
            }
        }
        shearSpread /= total;
        for (int i = 0; i < weights.length; i++) {
            weights[i] /= total;
        }
        return weights;
    }

    private static double shearAt(int index) {
        return Shapes.shear((double) (index % SHEARS) / PER_SHEAR);
    }

    private static double[] refine(double[] byShape) {
        double[] rows = new double[Shapes.LENGTHS * SHEARS];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = ALONG_SHEAR[i % SHEARS].of(byShape, Shapes.of(i / SHEARS, 0), 1);
        }
        double[] fine = new double[LENGTHS * SHEARS];
        for (int i = 0; i < fine.length; i++) {
            fine[i] = ALONG_LENGTH[i / SHEARS].of(rows, i % SHEARS, SHEARS);
        }
        return fine;
    }

    private static Cubic[] stencils(int perStep, int nodes) {
        Cubic[] stencils = new Cubic[perStep * (nodes - 1) + 1];
        Arrays.setAll(stencils, i -> Cubic.within((double) i / perStep, nodes));
        return stencils;
    }
}
