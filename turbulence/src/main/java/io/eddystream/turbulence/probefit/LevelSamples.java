package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.lidar.Sampling;
import io.eddystream.turbulence.lidar.Sweeps;
import io.eddystream.turbulence.numerics.Angles;
import io.eddystream.turbulence.numerics.Ranks;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The samples of one level that its variances are taken from.
 *
 * @param series those of the directions that have enough samples; can be empty
 * @param givesTensor false for sweeps that do not go round the lidar. Their directions are too alike, and too far
 *     apart in space, to be solved for the stresses.
 * @param whiteVariance m²/s², the most that the noise can be, from second differences in time
 * @param snr dB, the median of all samples, good or bad; NaN if that is not a positive ratio
 */
record LevelSamples(
        List<RadialSeries> series, boolean givesTensor, double whiteVariance, Sampling sampling, double snr) {

    /** The fewest samples in a direction. Their variance then has an error of half its size. */
    static final int FEWEST = 10;

    private static final int ARCS = (int) (360 / GateMotion.AZIMUTH_STEP);

    /** The fewest arcs that count as a whole cone. */
    private static final int FEWEST_ARCS = 20;

    /** @param snr linear, for each beam */
    static LevelSamples ofBeams(List<RadialSeries> beams, List<float[]> snr, Sampling sampling) {
        List<RadialSeries> enough =
                beams.stream().filter(beam -> beam.moments().count() >= FEWEST).toList();
        double white = whiteVariance(enough.stream().map(RadialSeries::values).toList());
        return new LevelSamples(enough, true, white, sampling, medianDecibels(snr));
    }

    /** @param residuals by ray, the velocity minus the mean at its azimuth; empty if the sweeps are too few for that */
    static LevelSamples ofSweeps(Sweeps sweeps, int gate, double[] residuals, Sampling sampling) {
        float[] azimuths = sweeps.rays().azimuths();
        int[] arcOf = new int[residuals.length];
        double[] azimuthSums = new double[ARCS];
        int[] counts = new int[ARCS];
        for (int ray = 0; ray < residuals.length; ray++) {
            if (!Double.isNaN(residuals[ray])) {
                double azimuth = Angles.wrap(azimuths[ray]);
                arcOf[ray] = (int) (azimuth / GateMotion.AZIMUTH_STEP);
                azimuthSums[arcOf[ray]] += azimuth;
                counts[arcOf[ray]]++;
            }
        }
        double[][] byArc = new double[ARCS][];
        Arrays.setAll(byArc, arc -> new double[counts[arc]]);
        int[] filled = new int[ARCS];
        for (int ray = 0; ray < residuals.length; ray++) {
            if (!Double.isNaN(residuals[ray])) {
                byArc[arcOf[ray]][filled[arcOf[ray]]++] = residuals[ray];
            }
        }
        List<RadialSeries> arcs = IntStream.range(0, ARCS)
                .filter(arc -> counts[arc] >= FEWEST)
                .mapToObj(arc -> RadialSeries.ofArc(azimuthSums[arc] / counts[arc], sweeps.elevation(), byArc[arc]))
                .toList();
        return new LevelSamples(
                arcs,
                arcs.size() >= FEWEST_ARCS,
                whiteVariance(List.of(residuals)),
                sampling,
                medianDecibels(List.of(sweeps.rays().snr()[gate])));
    }

    /** The second difference of white noise has six times its variance, and that of a smooth signal next to none. */
    private static double whiteVariance(List<double[]> series) {
        double squares = 0;
        int count = 0;
        for (double[] values : series) {
            for (int i = 2; i < values.length; i++) {
                double difference = values[i] - 2 * values[i - 1] + values[i - 2];
                if (!Double.isNaN(difference)) {
                    squares += difference * difference;
                    count++;
                }
            }
        }
        return squares / count / 6;
    }

    private static double medianDecibels(List<float[]> ratios) {
        double[] known = new double[ratios.stream().mapToInt(row -> row.length).sum()];
        int count = 0;
        for (float[] row : ratios) {
            for (float ratio : row) {
                if (!Float.isNaN(ratio)) {
                    known[count++] = ratio;
                }
            }
        }
        double median = Ranks.medianInPlace(known, count);
        return median > 0 ? 10 * Math.log10(median) : Double.NaN;
    }
}
