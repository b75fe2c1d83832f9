package io.eddystream.turbulence.probefit;

import java.util.Arrays;

/**
 * A fine grid over a rectangle of the {@link Shapes}, whose own grid is too coarse for integration. Arrays by point
 * hold all Γ of the first L, then all of the second, and so on.
 */
final class FineShapes {
    static final int LENGTHS = 37;
    static final int SHEARS = 19;
    static final int COUNT = LENGTHS * SHEARS;

    private static final FineShapes WHOLE = new FineShapes(0, Shapes.LENGTHS - 1, 0, Shapes.SHEARS - 1);

    // As indices of the tabulated shapes.
    private final double firstLength;
    private final double lengthStep;
    private final double firstShear;
    private final double shearStep;

    private final CubicInterpolation[] alongLength = new CubicInterpolation[LENGTHS];
    private final CubicInterpolation[] alongShear = new CubicInterpolation[SHEARS];

    private FineShapes(double firstLength, double lastLength, double firstShear, double lastShear) {
        this.firstLength = firstLength;
        this.firstShear = firstShear;
        lengthStep = (lastLength - firstLength) / (LENGTHS - 1);
        shearStep = (lastShear - firstShear) / (SHEARS - 1);
        Arrays.setAll(alongLength, i -> CubicInterpolation.within(firstLength + i * lengthStep, Shapes.LENGTHS));
        Arrays.setAll(alongShear, i -> CubicInterpolation.within(firstShear + i * shearStep, Shapes.SHEARS));
    }

    /** The grid over all shapes whose log-likelihood lies within {@code depth} of the highest. */
    static FineShapes around(double[] logLikelihood, double depth) {
        double[] fine = WHOLE.interpolate(logLikelihood);
        double floor = Arrays.stream(fine).max().orElseThrow() - depth;
        int shortest = LENGTHS;
        int longest = 0;
        int least = SHEARS;
        int most = 0;
        for (int point = 0; point < COUNT; point++) {
            if (!(fine[point] < floor)) {
                shortest = Math.min(shortest, point / SHEARS);
                longest = Math.max(longest, point / SHEARS);
                least = Math.min(least, point % SHEARS);
                most = Math.max(most, point % SHEARS);
            }
        }
        return new FineShapes(
                Math.max(0, shortest - 1) * WHOLE.lengthStep,
                Math.min(LENGTHS - 1, longest + 1) * WHOLE.lengthStep,
                Math.max(0, least - 1) * WHOLE.shearStep,
                Math.min(SHEARS - 1, most + 1) * WHOLE.shearStep);
    }

    /** Turns values by shape into values by point. */
    double[] interpolate(double[] byShape) {
        double[] rows = new double[Shapes.LENGTHS * SHEARS];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = alongShear[i % SHEARS].of(byShape, Shapes.of(i / SHEARS, 0), 1);
        }
        double[] fine = new double[COUNT];
        for (int point = 0; point < COUNT; point++) {
            fine[point] = alongLength[point / SHEARS].of(rows, point % SHEARS, SHEARS);
        }
        return fine;
    }

    /** Turns weights by point into weights by shape. Each point shares its weight among the four shapes around it. */
    double[] gather(double[] byPoint) {
        double[] byShape = new double[Shapes.COUNT];
        for (int point = 0; point < COUNT; point++) {
            if (byPoint[point] > 0) {
                int row = point / SHEARS;
                double length = firstLength + row * lengthStep;
                double shear = firstShear + point % SHEARS * shearStep;
                int shorter = Math.min(Shapes.LENGTHS - 2, (int) length);
                int lesser = Math.min(Shapes.SHEARS - 2, (int) shear);
                for (int i = shorter; i <= shorter + 1; i++) {
                    for (int j = lesser; j <= lesser + 1; j++) {
                        byShape[Shapes.of(i, j)] +=
                                byPoint[point] * (1 - Math.abs(length - i)) * (1 - Math.abs(shear - j));
                    }
                }
            }
        }
        return byShape;
    }

    /** L in m. */
    double length(int point) {
        int row = point / SHEARS;
        return Shapes.length(firstLength + row * lengthStep);
    }

    /** The step in ln L from one row of points to the next. */
    double logLengthStep() {
        return lengthStep * Shapes.STEPS_PER_LENGTH * Shapes.LOG_STEP;
    }

    double shear(int point) {
        return Shapes.shear(firstShear + point % SHEARS * shearStep);
    }
}
