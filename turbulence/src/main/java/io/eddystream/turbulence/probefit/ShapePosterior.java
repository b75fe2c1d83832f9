package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.trace.Trace;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The posterior probability of each shape of the turbulence at one level, and the resulting posterior of ε. The speed
 * is integrated in closed form, and the shapes are summed on {@link FineShapes}.
 */
final class ShapePosterior {
    /** The logarithm of the speed is never taken further than this from the tabulated one. */
    static final double FURTHEST = 0.6;

    private static final int SHEARS = FineShapes.SHEARS;

    /** Shapes this far under the best log-likelihood have no weight. */
    private static final double LOG_LIKELIHOOD_RANGE = 12;
    /** The share of the variance of the speed's prior that neighbouring levels cannot reduce. */
    private static final double OWN_SPEED_ERROR = 0.1;

    /** The error of ln L that no data remove, since real spectra do not bend just as the model's do. */
    private static final double LENGTH_ERROR = 0.025;

    private final ShapeLikelihood likelihood;
    private final EpsilonByShape epsilon;
    private final FineShapes grid;
    // By point of the grid.
    private final double[] probabilities;
    private final double[] logEpsilon;
    private final double[] variances;
    /** The standard deviation of Γ in the prior, averaged over the posterior of L. */
    private double shearSpread;

    ShapePosterior(ShapeLikelihood likelihood, EpsilonByShape epsilon, ShapePrior prior) {
        this.likelihood = likelihood;
        this.epsilon = epsilon;
        double[] logMass = new double[Shapes.COUNT];
        double[] means = new double[Shapes.COUNT];
        double[] spreads = new double[Shapes.COUNT];
        for (int shape = 0; shape < Shapes.COUNT; shape++) {
            double before = epsilon.speedVariance()[shape];
            double precision = speedPrecision(shape);
            double slope = likelihood.slope()[shape];
            double speed = logSpeed(shape);
            double power = epsilon.power()[shape];
            logMass[shape] = likelihood.value()[shape]
                    + speed * (slope - precision * speed / 2)
                    - Math.log(precision * before) / 2;
            means[shape] = epsilon.logEpsilon()[shape] + power * speed;
            spreads[shape] = epsilon.variance()[shape]
                    + power * power * (OWN_SPEED_ERROR * before + (1 - OWN_SPEED_ERROR) / precision);
        }
        grid = FineShapes.around(logMass, LOG_LIKELIHOOD_RANGE);
        logEpsilon = grid.interpolate(means);
        variances = grid.interpolate(spreads);
        probabilities = weigh(grid.interpolate(logMass), prior);
    }

    /** The likeliest logarithm of the speed over the one that is expected for a shape. */
    double logSpeed(int shape) {
        return Math.max(-FURTHEST, Math.min(FURTHEST, likelihood.slope()[shape] / speedPrecision(shape)));
    }

    private double speedPrecision(int shape) {
        return 1 / epsilon.speedVariance()[shape] - likelihood.curvature()[shape];
    }

    /** @param addedVariance of ln ε, from errors that the fit does not model */
    NormalMixture logEpsilon(double addedVariance) {
        return new NormalMixture(logEpsilon, probabilities, withinShapes() + addedVariance);
    }

    /** The mean of ln ε. */
    double meanLogEpsilon() {
        double mean = 0;
        for (int i = 0; i < probabilities.length; i++) {
            mean += probabilities[i] * logEpsilon[i];
        }
        return mean;
    }

    /** The probability of each of the {@link Shapes}. */
    double[] byShape() {
        return grid.gather(probabilities);
    }

    /** A shape, as indices of L and of Γ in {@link Shapes} that need not be whole. */
    record Point(double length, double shear) {
        double interpolate(IntToDoubleFunction byShape) {
            CubicInterpolation alongLength = CubicInterpolation.within(length, Shapes.LENGTHS);
            CubicInterpolation alongShear = CubicInterpolation.within(shear, Shapes.SHEARS);
            double sum = 0;
            for (int i = 0; i < alongLength.weights().length; i++) {
                for (int j = 0; j < alongShear.weights().length; j++) {
                    int shape = Shapes.of(alongLength.first() + i, alongShear.first() + j);
                    sum += alongLength.weights()[i] * alongShear.weights()[j] * byShape.applyAsDouble(shape);
                }
            }
            return sum;
        }
    }

    /** The likeliest shape, given that ln ε has this value. */
    Point likeliestAt(double given) {
        double variance = withinShapes();
        int best = IntStream.range(0, probabilities.length)
                .boxed()
                .max(Comparator.comparingDouble(
                        i -> Math.log(probabilities[i]) - Math.pow(logEpsilon[i] - given, 2) / (2 * variance)))
                .orElseThrow();
        return new Point(Shapes.lengthIndex(grid.length(best)), grid.shear(best) - Shapes.shear(0));
    }

    /** The mean of Γ. */
    double shear() {
        double sum = 0;
        for (int i = 0; i < probabilities.length; i++) {
            sum += probabilities[i] * grid.shear(i);
        }
        return sum;
    }

    /**
     * Whether the priors move ln ε further than its error at a known shape. Moving a prior's mean by its own spread
     * moves ln ε by their covariance over that spread.
     */
    boolean dependsOnPrior(double addedVariance, Trace trace) {
        double mean = meanLogEpsilon();
        double byLength = 0;
        double byShear = 0;
        for (int i = 0; i < probabilities.length; i++) {
            double offset = logEpsilon[i] - mean;
            int length = i / SHEARS;
            byLength += probabilities[i] * offset * length;
            byShear += probabilities[i] * offset * Math.abs(grid.shear(i));
        }
        byLength *= grid.logLengthStep() / ShapePrior.LENGTH_SPREAD;
        byShear /= shearSpread;
        double own = withinShapes() + addedVariance;
        boolean depends = byLength * byLength + byShear * byShear > own;
        if (depends) {
            trace.warning(
                    Warning.PRIOR,
                    "Other plausible priors would move ln ε by {} through L, and by {} through Γ. Together that"
                            + " exceeds its other errors, {}.",
                    Math.abs(byLength),
                    Math.abs(byShear),
                    Math.sqrt(own));
        }
        return depends;
    }

    /** The variance that ln ε would have at a known shape. */
    private double withinShapes() {
        double sum = 0;
        for (int i = 0; i < probabilities.length; i++) {
            int beside = i < SHEARS ? i + SHEARS : i - SHEARS;
            double ofLength = LENGTH_ERROR * (logEpsilon[i] - logEpsilon[beside]) / grid.logLengthStep();
            sum += probabilities[i] * (Math.max(0, variances[i]) + ofLength * ofLength);
        }
        return sum;
    }

    private double[] weigh(double[] logMass, ShapePrior prior) {
        double highest = Arrays.stream(logMass).max().orElseThrow();
        double[] weights = new double[logMass.length];
        double total = 0;
        for (int first = 0; first < weights.length; first += SHEARS) {
            int best = first;
            for (int i = first; i < first + SHEARS; i++) {
                best = logMass[i] > logMass[best] ? i : best;
            }
            if (logMass[best] > highest - LOG_LIKELIHOOD_RANGE) {
                double metres = grid.length(first);
                double ofLength = prior.logPriorOfLength(metres);
                ShapePrior.Shear shear = prior.shear(metres, logEpsilon[best]);
                for (int i = first; i < first + SHEARS; i++) {
                    if (logMass[i] > highest - LOG_LIKELIHOOD_RANGE) {
                        weights[i] = Math.exp(logMass[i] - highest + ofLength) * shear.probability(grid.shear(i));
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
}
