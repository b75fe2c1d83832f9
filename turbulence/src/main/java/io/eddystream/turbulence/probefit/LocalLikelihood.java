package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.lidar.Wind;
import io.eddystream.turbulence.sonic.Fluxes.Stability;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the shape of the turbulence at each level of a profile from that level and its neighbours, since L, Γ and
 * the error of the wind change slowly with height. Each level keeps its own ε. This is a local likelihood (Tibshirani
 * and Hastie 1987, J. Am. Stat. Assoc. 82), in which a neighbour's weight falls with its distance and with the
 * difference in its turbulence.
 */
final class LocalLikelihood {
    /** The weights are Gaussian in height, with this share of the height as their width, within two limits in m. */
    private static final double WIDTH_PER_HEIGHT = 0.4;

    private static final double NARROWEST = 25;
    private static final double WIDEST = 120;
    private static final double REACH = 2.5;

    /** The difference in ln ε at which a neighbour has a weight of 0.6. The neighbour then lies in another layer. */
    private static final double CONTRAST = 1.2;
    /** The difference in ln ε that counts as much as all the variance being {@link LevelLikelihood#excessNoiseShare}. */
    private static final double PER_EXCESS_NOISE = 5;
    /** The prior odds that a neighbour's turbulence has another shape altogether. */
    private static final double OTHER_SHAPE = 0.1;

    /**
     * The shapes at which the strengths of two levels are compared. The one of small eddies also shows turbulence that
     * is sampled so coarsely that it looks like noise.
     */
    private static final int[] COMMON_SHAPES = {Shapes.of(1, Shapes.shearIndex(0)), Shapes.of(6, Shapes.shearIndex(0))};

    /** The reach of a gate, in standard deviations of its range weight. */
    private static final double PROBE_REACH = 4;
    /** The ratio of ε within that reach that calls for a warning. */
    private static final double UNEVEN = 4;

    /**
     * @param height m above the ground
     * @param range m along the beam
     * @param wind as measured at this height; unknown where it was not
     */
    record Level(double height, double range, Wind wind, LevelEvidence evidence) {}

    /**
     * A level's result, and what it rests on.
     *
     * @param posterior null where nothing could be fitted
     */
    record Fitted(
            ProbeFit fit, LevelEvidence evidence, @Nullable ShapePosterior posterior) {
        Fitted warned(Warning warning) {
            return new Fitted(fit.warned(warning), evidence, posterior);
        }

        /** Null unless the level shows turbulence. */
        @Nullable
        FittedModel model() {
            return posterior != null && evidence instanceof LevelLikelihood own ? own.model(posterior) : null;
        }
    }

    /**
     * A level that shows turbulence.
     *
     * @param probabilities by shape, from a broadened likelihood, adding up to 1
     * @param independentShare the share of its data that is independent of the neighbouring gates
     */
    private record Source(Level level, LevelLikelihood likelihood, double[] probabilities, double independentShare) {}

    private final List<Level> levels;
    private final List<Source> sources = new ArrayList<>();

    private LocalLikelihood(List<Level> levels) {
        this.levels = levels;
        for (Level level : levels) {
            if (level.evidence instanceof LevelLikelihood likelihood && likelihood.isDetected()) {
                sources.add(
                        new Source(level, likelihood, probabilities(likelihood), independentShare(level, likelihood)));
            }
        }
    }

    /** One result for each level of one kind of scan. */
    static List<Fitted> fit(List<Level> levels, Stability stability) {
        LocalLikelihood profile = new LocalLikelihood(levels);
        List<Fitted> fitted =
                levels.stream().map(level -> profile.fit(level, stability)).toList();
        List<ProbeFit> fits = fitted.stream().map(Fitted::fit).toList();
        return IntStream.range(0, fits.size())
                .mapToObj(i -> fits.get(i).estimate().hasValue() && profile.isUneven(i, fits)
                        ? fitted.get(i).warned(Warning.UNEVEN)
                        : fitted.get(i))
                .toList();
    }

    private Fitted fit(Level level, Stability stability) {
        if (level.evidence instanceof LevelLikelihood own) {
            ShapePosterior posterior = own.posterior(around(level, own), prior(level, own, stability));
            return new Fitted(own.result(posterior), own, posterior);
        }
        return new Fitted(level.evidence.alone(), level.evidence, null);
    }

    private ShapeLikelihood around(Level level, LevelLikelihood own) {
        // Where no turbulence is detected, there is no evidence that it resembles that of the neighbours.
        if (!own.isDetected()) {
            return own.likelihood();
        }
        ShapeLikelihood sum = ShapeLikelihood.flat();
        double[] probabilities = probabilities(own);
        double total = 0;
        for (Source source : sources) {
            double heightWeight = heightWeight(level, source.level);
            if (heightWeight > 0 && source.likelihood != own) {
                double weight = heightWeight * source.independentShare * similarity(own, probabilities, source);
                sum.add(weight, source.likelihood.likelihood());
                total += weight;
            }
        }
        // The total weight is at least 1, the weight of this level alone.
        sum.add(Math.max(independentShare(level, own), 1 - total), own.likelihood());
        return sum;
    }

    /** Whether a gate within the reach of one level's range weight shows very different turbulence. */
    private boolean isUneven(int index, List<ProbeFit> fits) {
        Level level = levels.get(index);
        if (!(level.evidence instanceof LevelLikelihood own)) {
            return false;
        }
        double reach = PROBE_REACH * Math.sqrt(own.probeSpread());
        for (int i = 0; i < levels.size(); i++) {
            Level other = levels.get(i);
            if (Math.abs(other.range - level.range) < reach && other.evidence instanceof LevelLikelihood beside) {
                double ratio = fits.get(i).estimate().epsilon()
                        / fits.get(index).estimate().epsilon();
                if (Double.isNaN(ratio) && beside.excessNoiseShare() > 0) {
                    own.trace()
                            .warning(
                                    Warning.UNEVEN,
                                    "The gate at {} m lies within the probe's reach. It has no ε, and more"
                                            + " noise than its signal explains, which may be turbulence too"
                                            + " fine to resolve.",
                                    other.height);
                    return true;
                }
                if (Math.max(ratio, 1 / ratio) > UNEVEN) {
                    own.trace()
                            .warning(
                                    Warning.UNEVEN,
                                    "The gate at {} m lies within the probe's reach, and has {} times this ε;"
                                            + " the method warns outside {} to {}.",
                                    other.height,
                                    ratio,
                                    1 / UNEVEN,
                                    UNEVEN);
                    return true;
                }
            }
        }
        return false;
    }

    /** The similarity of two levels: from 1 for a neighbour that probably lies in the same layer, to 0. */
    private static double similarity(LevelLikelihood own, double[] probabilities, Source other) {
        double odds = 0;
        for (int shape = 0; shape < Shapes.COUNT; shape++) {
            odds += Shapes.COUNT * probabilities[shape] * other.probabilities[shape];
        }
        // Small eddies between coarse samples are fitted as noise, so a jump in the noise also marks another layer.
        double contrast = PER_EXCESS_NOISE * Math.abs(own.excessNoiseShare() - other.likelihood.excessNoiseShare());
        for (int shape : COMMON_SHAPES) {
            double difference = own.epsilon().logEpsilon()[shape]
                    - other.likelihood.epsilon().logEpsilon()[shape];
            contrast = Math.max(contrast, Math.abs(difference));
        }
        return odds / (odds + OTHER_SHAPE) * Math.exp(-contrast * contrast / (2 * CONTRAST * CONTRAST));
    }

    /** The normalised square root of the likelihood, which is broad enough for the coarse grid of shapes. */
    private static double[] probabilities(LevelLikelihood level) {
        double[] values = level.likelihood().value();
        double highest = Arrays.stream(values).max().orElseThrow();
        double[] probabilities = new double[values.length];
        Arrays.setAll(probabilities, shape -> Math.exp((values[shape] - highest) / 2));
        double total = Arrays.stream(probabilities).sum();
        Arrays.setAll(probabilities, shape -> probabilities[shape] / total);
        return probabilities;
    }

    /**
     * The share of a level's data that is independent of other gates. The correlation length of gates is taken as the
     * standard deviation of the range weight.
     */
    private double independentShare(Level level, LevelLikelihood own) {
        double length = Math.max(1e-3, Math.sqrt(own.probeSpread()));
        double repeats = 1;
        for (Level other : levels) {
            double apart = Math.abs(other.range - level.range) / length;
            if (apart < 5 && other.evidence != own && other.evidence instanceof LevelLikelihood) {
                repeats += Math.exp(-apart);
            }
        }
        return 1 / repeats;
    }

    /**
     * The prior for one level. Its wind gradient is the slope of a weighted regression on height of the wind component
     * along this level's wind.
     */
    private ShapePrior prior(Level level, LevelLikelihood own, Stability stability) {
        double weights = 0;
        double offsets = 0;
        double squares = 0;
        double speeds = 0;
        double products = 0;
        for (Level other : levels) {
            double weight = other.wind.isKnown() ? heightWeight(level, other) : 0;
            if (weight > 0) {
                double offset = other.height - level.height;
                double speed = (other.wind.east() * level.wind.east() + other.wind.north() * level.wind.north())
                        / level.wind.speed();
                weights += weight;
                offsets += weight * offset;
                squares += weight * offset * offset;
                speeds += weight * speed;
                products += weight * offset * speed;
            }
        }
        double spread = squares / weights - offsets * offsets / (weights * weights);
        if (!(spread > 1)) {
            return new ShapePrior(stability, Double.NaN, Double.NaN);
        }
        double gradient = (products / weights - offsets * speeds / (weights * weights)) / spread;
        // The wind's errors are correlated over much of the neighbourhood, so there are about two independent ones.
        return new ShapePrior(stability, gradient, own.windError() / Math.sqrt(2 * spread));
    }

    private static double heightWeight(Level level, Level other) {
        double width = Math.max(NARROWEST, Math.min(WIDEST, WIDTH_PER_HEIGHT * level.height));
        double score = (other.height - level.height) / width;
        return Math.abs(score) < REACH ? Math.exp(-score * score / 2) : 0;
    }
}
