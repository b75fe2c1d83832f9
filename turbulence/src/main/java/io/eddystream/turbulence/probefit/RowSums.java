package io.eddystream.turbulence.probefit;

/** Sums of the rows of a table, in loops that the compiler turns into vector instructions. */
final class RowSums {
    private RowSums() {}

    /** Adds a multiple of a row. */
    static void add(float[] row, double factor, float[] sum) {
        float f = (float) factor;
        for (int i = 0; i < sum.length; i++) {
            sum[i] += f * row[i];
        }
    }

    /** Adds {@code weights[i]} times row {@code first + i}, for every i that has such a row. */
    static void add(float[][] rows, int first, float[] weights, float[] sum) {
        int i = Math.max(0, -first);
        int end = Math.min(weights.length, rows.length - first);
        for (; i + 3 < end; i += 4) {
            addFour(rows, first + i, weights, i, sum);
        }
        for (; i < end; i++) {
            add(rows[first + i], weights[i], sum);
        }
    }

    private static void addFour(float[][] rows, int row, float[] weights, int weight, float[] sum) {
        float[] a = rows[row];
        float[] b = rows[row + 1];
        float[] c = rows[row + 2];
        float[] d = rows[row + 3];
        float wa = weights[weight];
        float wb = weights[weight + 1];
        float wc = weights[weight + 2];
        float wd = weights[weight + 3];
        for (int i = 0; i < sum.length; i++) {
            sum[i] += wa * a[i] + wb * b[i] + wc * c[i] + wd * d[i];
        }
    }
}
