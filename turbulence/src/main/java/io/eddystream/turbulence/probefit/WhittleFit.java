package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.numerics.Logarithm;
import io.eddystream.turbulence.numerics.Series;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Fits bands by the debiased Whittle likelihood (Sykulski et al. 2019, Biometrika 106): a band's energy is χ² about its
 * expectation, ε^⅔ (turbulence + ratio × noise). The prior of ε is uniform in its logarithm, and ε is integrated in
 * closed form. The ratio is summed on a lattice, of which only the cells near the peak are visited. For one thread.
 */
final class WhittleFit {
    /** Cells this far under the best log-likelihood have no weight. */
    private static final double LOG_LIKELIHOOD_RANGE = 5.5;

    /** The lattice is uniform in the ratio of noise to turbulence in the top band up to here, then in its logarithm. */
    private static final double KNEE = 0.1;

    private static final double WIDEST_SPAN = 18;
    private static final int COARSE_STRIDE = 7;

    /**
     * The fit of one candidate shape.
     *
     * @param logEvidence the logarithm of the likelihood summed over ε and the noise
     * @param logEpsilon the posterior mean of ln ε
     * @param variance its posterior variance
     * @param noise the posterior mean of the noise variance, m²/s²
     * @param likelihood the highest log-likelihood
     * @param ratio the likeliest noise variance over ε^⅔
     */
    record Solution(
            double logEvidence, double logEpsilon, double variance, double noise, double likelihood, double ratio) {}

    private final NoisePrior prior;
    private final List<Bands.Band> bands;
    private final float[][] model;
    private final double[] freedom;
    // All spectra are in units of the noise's.
    private final double[] energy;
    private final double[] weightedEnergy;
    private final double[] perNoise;
    private final double[] turbulence;
    private final double total;
    private final double halfStep;
    private final double[] growths;

    /** The least and the most turbulence in any band, for the current candidate. */
    private double weakest;

    private double strongest;

    /** ε^⅔ as the last call of {@link #likelihood} found it. */
    private double level;

    private double logLevel;

    // By cell, for the current candidate.
    private final double[] logDensities;
    private final double[] levels;
    private final double[] logLevels;
    private double bestLikelihood;
    /** The best cell of the last candidate, at which the search starts for the next. */
    private int peakCell;

    /** Whether there is anything to fit. */
    static boolean accepts(Bands bands) {
        return bands.size() >= SpectralFit.FEWEST_BANDS && bands.arePositive();
    }

    /** Sums over the candidates, whose prior probabilities are given as logarithms, up to a constant. */
    static SpectralFit fit(Bands bands, NoisePrior prior, IntToDoubleFunction logProbability) {
        if (!accepts(bands)) {
            return SpectralFit.NONE;
        }
        WhittleFit whittle = new WhittleFit(bands, prior);
        return whittle.combine(whittle.solveAll(logProbability, 0), logProbability);
    }

    /** The bands must be {@linkplain #accepts accepted}. */
    WhittleFit(Bands bands, NoisePrior prior) {
        this.bands = bands.all();
        model = modelOf(bands);
        this.prior = prior;
        int size = bands.size();
        freedom = new double[size];
        energy = new double[size];
        weightedEnergy = new double[size];
        perNoise = new double[size];
        turbulence = new double[size];
        double sum = 0;
        for (int b = 0; b < size; b++) {
            Bands.Band band = this.bands.get(b);
            freedom[b] = band.freedom();
            perNoise[b] = 1 / band.noise();
            energy[b] = band.energy() * perNoise[b];
            weightedEnergy[b] = freedom[b] * energy[b];
            sum += freedom[b];
        }
        total = sum;
        double step = Math.max(0.08, Math.min(0.45, Math.sqrt(60 / total)));
        halfStep = Math.exp(step / 2);
        growths = new double[(int) (WIDEST_SPAN / step)];
        growths[0] = 1;
        for (int cell = 1; cell < growths.length; cell++) {
            growths[cell] = growths[cell - 1] * halfStep * halfStep;
        }
        logDensities = new double[growths.length];
        levels = new double[growths.length];
        logLevels = new double[growths.length];
    }

    /**
     * Fits every candidate.
     *
     * @param margin candidates that are less likely than the best by more than this logarithm are fitted only roughly
     */
    Solution[] solveAll(IntToDoubleFunction logProbability, double margin) {
        Solution[] solutions = new Solution[bands.get(0).turbulence().length];
        double best = Double.NEGATIVE_INFINITY;
        // A few candidates from all over the range come first, so that a good one is known early.
        for (int stride : new int[] {COARSE_STRIDE, 1}) {
            for (int candidate = solutions.length - 1; candidate >= 0; candidate -= stride) {
                if (solutions[candidate] == null) {
                    double probability = logProbability.applyAsDouble(candidate);
                    solutions[candidate] = solve(candidate, best - probability - margin);
                    best = Math.max(best, logDensities[peakCell] + probability);
                }
            }
        }
        return solutions;
    }

    /**
     * Updates each solution for small changes of the model, with the noise held fixed.
     *
     * @param changed for each change, the same bands with other expected energies
     * @return by [change][candidate]
     */
    Solution[][] adapt(Solution[] solutions, List<Bands> changed) {
        Solution[][] adapted = new Solution[changed.size()][solutions.length];
        float[][][] models = changed.stream().map(WhittleFit::modelOf).toArray(float[][][]::new);
        double[] weights = new double[energy.length];
        for (int candidate = 0; candidate < solutions.length; candidate++) {
            Solution usual = solutions[candidate];
            select(model, candidate);
            double likelihood = likelihood(usual.ratio);
            double usualLogLevel = logLevel;
            for (int b = 0; b < weights.length; b++) {
                double expected = turbulence[b] + usual.ratio;
                weights[b] = freedom[b] * turbulence[b] / (expected * expected);
            }
            double before = Series.products(weights, turbulence, 0);
            for (int change = 0; change < adapted.length; change++) {
                select(models[change], candidate);
                double ratio = usual.ratio * Series.products(weights, turbulence, 0) / before;
                double gain = likelihood(ratio) - likelihood;
                adapted[change][candidate] = new Solution(
                        usual.logEvidence + gain,
                        usual.logEpsilon + 1.5 * (logLevel - usualLogLevel),
                        usual.variance,
                        usual.noise,
                        usual.likelihood + gain,
                        ratio);
            }
        }
        return adapted;
    }

    /** The fit averaged over all candidates. */
    SpectralFit combine(Solution[] solutions, IntToDoubleFunction logProbability) {
        int best = 0;
        double heaviest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < solutions.length; i++) {
            heaviest = Math.max(heaviest, solutions[i].logEvidence + logProbability.applyAsDouble(i));
            best = solutions[i].likelihood > solutions[best].likelihood ? i : best;
        }
        double mass = 0;
        double sum = 0;
        double squares = 0;
        double noise = 0;
        for (int i = 0; i < solutions.length; i++) {
            Solution solution = solutions[i];
            double weight = Math.exp(solution.logEvidence + logProbability.applyAsDouble(i) - heaviest);
            mass += weight;
            sum += weight * solution.logEpsilon;
            squares += weight * (solution.logEpsilon * solution.logEpsilon + solution.variance);
            noise += weight * solution.noise;
        }
        if (!Double.isFinite(sum / mass)) {
            return SpectralFit.NONE;
        }
        double perfect = 0;
        double noiseShare = 0;
        Solution top = solutions[best];
        select(model, best);
        for (int b = 0; b < energy.length; b++) {
            perfect -= freedom[b] * Math.log(energy[b]) / 2;
            noiseShare += freedom[b] / total * top.ratio / (turbulence[b] + top.ratio);
        }
        return new SpectralFit(
                sum / mass,
                squares / mass - sum * sum / (mass * mass),
                noise / mass,
                best,
                heaviest + Math.log(mass),
                2 * (top.likelihood - new Bands(bands).likelihoodOfNoise()),
                2 * (perfect - top.likelihood),
                energy.length,
                total,
                noiseShare);
    }

    /**
     * Fits one candidate. The search goes in both directions along the lattice, until the posterior is low and falling.
     *
     * @param bestOther the best log-density of other candidates; cells far below it are neglected
     */
    private Solution solve(int candidate, double bestOther) {
        select(model, candidate);
        bestLikelihood = Double.NEGATIVE_INFINITY;
        int start = peakCell;
        visit(start);
        int[] ends = {start, start};
        for (int side = 0; side < 2; side++) {
            int way = 2 * side - 1;
            for (int cell = start + way; cell >= 0 && cell < growths.length; cell += way) {
                visit(cell);
                ends[side] = cell;
                peakCell = logDensities[cell] > logDensities[peakCell] ? cell : peakCell;
                if (logDensities[cell] < logDensities[cell - way]
                        && logDensities[cell] < Math.max(bestOther, logDensities[peakCell]) - LOG_LIKELIHOOD_RANGE) {
                    break;
                }
            }
        }
        double mass = 0;
        double sum = 0;
        double squares = 0;
        double noise = 0;
        for (int cell = ends[0]; cell <= ends[1]; cell++) {
            double weight = Math.exp(logDensities[cell] - logDensities[peakCell]);
            mass += weight;
            sum += weight * logLevels[cell];
            squares += weight * logLevels[cell] * logLevels[cell];
            noise += weight * levels[cell] * ratio(cell);
        }
        double mean = sum / mass;
        double variance = Math.max(0, squares / mass - mean * mean) + 2 / total;
        return new Solution(
                logDensities[peakCell] + Logarithm.of(mass),
                1.5 * (mean + 1 / total),
                1.5 * 1.5 * variance,
                noise / mass,
                bestLikelihood,
                ratio(peakCell));
    }

    /** The expected energies, by [band][candidate]. */
    private static float[][] modelOf(Bands bands) {
        return bands.all().stream().map(Bands.Band::turbulence).toArray(float[][]::new);
    }

    private void select(float[][] energies, int candidate) {
        weakest = Double.POSITIVE_INFINITY;
        strongest = Float.MIN_NORMAL;
        for (int b = 0; b < turbulence.length; b++) {
            turbulence[b] = energies[b][candidate] * perNoise[b];
            strongest = turbulence[b] > strongest ? turbulence[b] : strongest;
        }
        // A probe can average away all of the top band, and the model then holds only rounding error there.
        double least = 1e-7 * strongest;
        for (int b = 0; b < turbulence.length; b++) {
            turbulence[b] = turbulence[b] > least ? turbulence[b] : least;
            weakest = turbulence[b] < weakest ? turbulence[b] : weakest;
        }
    }

    private double ratio(int cell) {
        return weakest * KNEE * (growths[cell] - 1);
    }

    /** The log-likelihood of the current candidate at a ratio, and at the {@link #level} that suits it best. */
    private double likelihood(double ratio) {
        double sum = 0;
        double logs = 0;
        for (int b = 0; b < energy.length; b++) {
            double expected = turbulence[b] + ratio;
            sum += weightedEnergy[b] / expected;
            logs += freedom[b] * Logarithm.of(expected);
        }
        level = sum / total;
        logLevel = Logarithm.of(level);
        return -(logs + total * logLevel) / 2;
    }

    /** Works out a cell's level and the logarithm of its posterior density. */
    private void visit(int cell) {
        double ratio = ratio(cell);
        double likelihood = likelihood(ratio);
        levels[cell] = level;
        logLevels[cell] = logLevel;
        bestLikelihood = likelihood > bestLikelihood ? likelihood : bestLikelihood;
        double knee = level * weakest * KNEE;
        double low = cell == 0 ? 0 : knee * (growths[cell] / halfStep - 1);
        double high = knee * (growths[cell] * halfStep - 1);
        // Without the first factor, the unbounded range of undetectably small ε would outweigh any weak signal.
        double priorMass = strongest / (strongest + ratio) * prior.probability(low, high);
        logDensities[cell] = likelihood + Logarithm.of(priorMass + Double.MIN_NORMAL);
    }
}
