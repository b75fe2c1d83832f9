package io.eddystream.turbulence.moments;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * What the variances along a lidar's beams tell of the stress tensor R. A beam along the unit vector n has the variance
 * n·Rn, so six beams can give all of R (Sathe et al. 2015, Atmos. Meas. Tech. 8, 729). Other sets of beams give only
 * some combinations of its components. Those are found by least squares, and the rest is taken from a model.
 *
 * <p>It holds where the turbulence is the same at all the beams, as over flat ground.
 */
public final class BeamGeometry {
    /**
     * The least root mean square by which the beams' variances must change with a unit change of R, for that change to
     * count as measured. Five beams pass up to an elevation of 67°; steeper ones would magnify their sampling error
     * beyond the result.
     */
    private static final double LEAST_RESPONSE = 0.045;

    /** A quantity is measured if no more than this share of it comes from the model. */
    private static final double MOST_MODELLED = 0.1;

    private static final int COMPONENTS = 6;
    private static final double ROOT_TWO = Math.sqrt(2);

    private final List<RealVector> beams = new ArrayList<>();

    /** The inverse of the beams' normal matrix, for the combinations that they measure. */
    private final RealMatrix inverse;

    /** The projection on those combinations. */
    private final RealMatrix measured;

    /**
     * A beam's direction in degrees.
     *
     * @param fromDownwind its azimuth, clockwise from where the wind blows to
     */
    public record Direction(double fromDownwind, double elevation) {}

    /**
     * A linear function of R. R is held as (uu, vv, ww, √2 uv, √2 uw, √2 vw), whose length does not change with the
     * axes.
     */
    public enum Quantity {
        UU(1, 0, 0, 0, 0),
        VV(0, 1, 0, 0, 0),
        WW(0, 0, 1, 0, 0),
        UW(0, 0, 0, 1, 0),
        VW(0, 0, 0, 0, 1),
        /** The sum of uu and vv. */
        HORIZONTAL(1, 1, 0, 0, 0),
        TKE(0.5, 0.5, 0.5, 0, 0);

        @SuppressWarnings("ImmutableEnumChecker") // It is never changed or handed out.
        private final RealVector weights;

        Quantity(double uu, double vv, double ww, double uw, double vw) {
            weights = new ArrayRealVector(new double[] {uu, vv, ww, 0, uw / ROOT_TWO, vw / ROOT_TWO});
        }
    }

    /** For one or more beams. */
    public BeamGeometry(List<Direction> directions) {
        double[][] normal = new double[COMPONENTS][COMPONENTS];
        for (Direction direction : directions) {
            double[] beam = response(direction);
            beams.add(new ArrayRealVector(beam, false));
            addSquare(beam, 1.0 / directions.size(), normal);
        }
        // Adding 1 to each eigenvalue keeps them clear of rounding errors, among which the solver does not always
        // converge.
        EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(
                new Array2DRowRealMatrix(normal, false).add(MatrixUtils.createRealIdentityMatrix(COMPONENTS)));
        double[][] inverted = new double[COMPONENTS][COMPONENTS];
        double[][] projection = new double[COMPONENTS][COMPONENTS];
        for (int i = 0; i < COMPONENTS; i++) {
            double eigenvalue = eigen.getEigenvalue(i) - 1;
            if (eigenvalue > LEAST_RESPONSE * LEAST_RESPONSE) {
                double[] combination = eigen.getEigenvector(i).toArray();
                addSquare(combination, 1 / (eigenvalue * directions.size()), inverted);
                addSquare(combination, 1, projection);
            }
        }
        inverse = new Array2DRowRealMatrix(inverted, false);
        measured = new Array2DRowRealMatrix(projection, false);
    }

    /** The share of a quantity that these beams leave to the model, from 0 to 1. */
    public double modelledShare(Quantity quantity) {
        return unmeasured(quantity.weights).getNorm() / quantity.weights.getNorm();
    }

    public boolean measures(Quantity quantity) {
        return modelledShare(quantity) <= MOST_MODELLED;
    }

    /**
     * The stresses that these beams give. A variance can come out negative by chance. uu and vv are given wherever their
     * sum is measured, even if the model divides it between them.
     *
     * @param variances m²/s², by beam
     * @param model stresses of the expected proportions; their size does not matter
     */
    public Stresses solve(double[] variances, Stresses model) {
        RealVector found = leastSquares(variances);
        RealVector expected = vector(model);
        RealVector seen = measured.operate(expected);
        double scale = Math.max(0, found.dotProduct(seen) / seen.dotProduct(seen));
        RealVector tensor = found.combine(1, scale, unmeasured(expected));
        return new Stresses(
                value(Quantity.UU, Quantity.HORIZONTAL, tensor),
                value(Quantity.VV, Quantity.HORIZONTAL, tensor),
                value(Quantity.WW, Quantity.WW, tensor),
                value(Quantity.UW, Quantity.UW, tensor),
                value(Quantity.VW, Quantity.VW, tensor),
                value(Quantity.TKE, Quantity.TKE, tensor));
    }

    /** By beam, the variance that the solution for these variances gives it. */
    public double[] fitted(double[] variances) {
        return beams.stream().mapToDouble(leastSquares(variances)::dotProduct).toArray();
    }

    /** The standard error of a quantity, if the errors of the beams' variances are independent. */
    public double error(Quantity quantity, double[] errors) {
        RealVector weights = inverse.operate(quantity.weights);
        double squares = 0;
        for (int beam = 0; beam < errors.length; beam++) {
            squares += Math.pow(weights.dotProduct(beams.get(beam)) * errors[beam], 2);
        }
        return Math.sqrt(squares);
    }

    /** The mean of the variances that these stresses give the beams. */
    public double meanVariance(Stresses stresses) {
        RealVector tensor = vector(stresses);
        return beams.stream().mapToDouble(tensor::dotProduct).average().orElseThrow();
    }

    private RealVector leastSquares(double[] variances) {
        RealVector sum = new ArrayRealVector(COMPONENTS);
        for (int beam = 0; beam < variances.length; beam++) {
            sum.combineToSelf(1, variances[beam], beams.get(beam));
        }
        return inverse.operate(sum);
    }

    private double value(Quantity quantity, Quantity needed, RealVector tensor) {
        return measures(needed) ? quantity.weights.dotProduct(tensor) : Double.NaN;
    }

    private RealVector unmeasured(RealVector vector) {
        return vector.subtract(measured.operate(vector));
    }

    private static RealVector vector(Stresses s) {
        return new ArrayRealVector(new double[] {s.uu(), s.vv(), s.ww(), 0, ROOT_TWO * s.uw(), ROOT_TWO * s.vw()});
    }

    /** The change of a beam's variance with each component of R. */
    private static double[] response(Direction direction) {
        double level = Math.cos(Math.toRadians(direction.elevation));
        double x = level * Math.cos(Math.toRadians(direction.fromDownwind));
        double y = -level * Math.sin(Math.toRadians(direction.fromDownwind));
        double z = Math.sin(Math.toRadians(direction.elevation));
        return new double[] {x * x, y * y, z * z, ROOT_TWO * x * y, ROOT_TWO * x * z, ROOT_TWO * y * z};
    }

    /** Adds a multiple of a vector's outer product with itself. */
    private static void addSquare(double[] vector, double factor, double[][] sum) {
        for (int i = 0; i < COMPONENTS; i++) {
            for (int j = 0; j < COMPONENTS; j++) {
                sum[i][j] += factor * (vector[i] * vector[j]);
            }
        }
    }
}
