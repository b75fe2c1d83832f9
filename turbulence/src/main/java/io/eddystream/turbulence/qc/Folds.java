package io.eddystream.turbulence.qc;

/**
 * Finds folded (aliased) velocities, which exceed a lidar's Nyquist velocity and appear at the other end of its band,
 * as in a jet seen at low elevation. Along the ray, a fold begins with a jump of almost the whole band. The nearest
 * gates are assumed to be correct, so a ray that is folded from its first gate is classified wrongly.
 */
public final class Folds {

    private Folds() {}

    /**
     * Drops the gates from each persistent jump until the velocity jumps back. Samples lie ray after ray.
     *
     * @param step m/s between good gates that marks a fold
     * @param faults gets {@link Fault#LIMITS} for each sample dropped
     */
    public static void remove(float[] velocity, int gates, double step, byte[] faults) {
        int[] good = new int[gates];
        for (int start = 0; start < velocity.length; start += gates) {
            if (!exceeds(velocity, start, start + gates, step / 2)) {
                continue;
            }
            int count = 0;
            for (int i = start; i < start + gates; i++) {
                if (!Float.isNaN(velocity[i])) {
                    good[count++] = i;
                }
            }
            if (count >= 3) {
                mark(velocity, good, count, step, faults);
            }
            for (int k = 0; k < count; k++) {
                velocity[good[k]] = faults[good[k]] == 0 ? velocity[good[k]] : Float.NaN;
            }
        }
    }

    private static boolean exceeds(float[] velocity, int from, int to, double speed) {
        for (int i = from; i < to; i++) {
            if (Math.abs(velocity[i]) > speed) {
                return true;
            }
        }
        return false;
    }

    /**
     * Marks the folded gates. Jumps are measured between medians of three gates, so that one outlier neither starts nor
     * ends a fold.
     */
    private static void mark(float[] velocity, int[] good, int count, double step, byte[] faults) {
        int folds = 0;
        float previous = Float.NaN;
        for (int k = 0; k < count; k++) {
            int middle = Math.max(1, Math.min(k, count - 2));
            float here = median(velocity[good[middle - 1]], velocity[good[middle]], velocity[good[middle + 1]]);
            if (Math.abs(here - previous) > step) {
                folds += here > previous ? 1 : -1;
            }
            if (folds != 0) {
                faults[good[k]] = Fault.LIMITS.code();
            }
            previous = here;
        }
    }

    private static float median(float first, float second, float third) {
        return Math.max(Math.min(first, second), Math.min(Math.max(first, second), third));
    }
}
