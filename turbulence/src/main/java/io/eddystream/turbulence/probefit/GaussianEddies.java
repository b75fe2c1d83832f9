package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.model.VonKarman;
import io.eddystream.turbulence.numerics.Logarithm;
import io.eddystream.turbulence.numerics.Series;
import java.util.Arrays;
import org.hipparchus.special.Gamma;

/**
 * Turbulence as a sum of Gaussian eddies, whose sizes rise in a constant ratio. An eddy of size λ is an isotropic field
 * with correlation exp(-r² / 2λ²), and von Kármán's model is a weighted sum of such fields, because the Bessel function
 * K is an integral of Gaussians.
 *
 * <p>This splits the model in two. The covariance that a probe measures for one eddy size has a closed form for any
 * pair of beams ({@link #addCovariance}). The integral scale enters only through the weights, which are one fixed
 * table. So no window needs a quadrature over its probe.
 */
final class GaussianEddies {
    /** The number of sizes, from 1 mm to 22 km. */
    static final int COUNT = 37;

    /** The number of integral scales in the table, from 0.2 m to 2.4 km. */
    static final int SCALES = 43;

    /** The ratio of one tabulated integral scale to the one before. */
    private static final double SCALE_STEP = 1.25;

    private static final double SMALLEST_SCALE = 0.2;
    private static final double SMALLEST_SIZE = 1e-3;

    /** The ratio of one size to the one before. It leaves a ripple of under 0.5 % in a spectrum. */
    private static final double SIZE_STEP = 1.6;

    /** Beyond this exponent, an eddy's covariance between two volumes is negligible. */
    private static final double OUT_OF_REACH = 25;

    /** An eddy whose squared size is under this share of the probe's spread is averaged out completely. */
    private static final double AVERAGED_AWAY = 1e-5;

    private static final double[] SIZE_SQUARED = new double[COUNT];

    static {
        Arrays.setAll(SIZE_SQUARED, eddy -> Math.pow(SMALLEST_SIZE * Math.pow(SIZE_STEP, eddy), 2));
    }

    /** How the spectrum departs from the inertial range at large scales. */
    enum Shape {
        VON_KARMAN,
        /** Falls below the inertial-range law by a term in 1 / k, not 1 / k², as surface-layer spectra do. */
        BLUNT
    }

    private static final double[][] VON_KARMAN_WEIGHTS = tabulate(Shape.VON_KARMAN);
    private static final double[][] BLUNT_WEIGHTS = tabulate(Shape.BLUNT);

    private GaussianEddies() {}

    /** The tabulated integral scale of this index, m. */
    static double scale(double index) {
        return SMALLEST_SCALE * Math.pow(SCALE_STEP, index);
    }

    /** The logarithm of a tabulated integral scale over a length in m. */
    static double logScale(int index, double metres) {
        return Logarithm.of(SMALLEST_SCALE / metres) + index * Logarithm.of(SCALE_STEP);
    }

    /** The index of the tabulated integral scale that is nearest to a length in m. */
    static int scaleIndex(double metres) {
        long index = Math.round(Math.log(metres / SMALLEST_SCALE) / Math.log(SCALE_STEP));
        return (int) Math.max(0, Math.min(SCALES - 1, index));
    }

    /** Sums a quantity that is known for each eddy, for turbulence of ε = 1 m²/s³ and a tabulated integral scale. */
    static double sum(double[] byEddy, Shape shape, int scaleIndex) {
        double[] weights = (shape == Shape.BLUNT ? BLUNT_WEIGHTS : VON_KARMAN_WEIGHTS)[scaleIndex];
        return Series.products(weights, byEddy, 0);
    }

    /**
     * The one-sided spectrum at a point and a wavenumber in rad/m, for each eddy at unit variance.
     *
     * @param across whether the component is normal to the wavenumber
     */
    static double[] spectrum(double wavenumber, boolean across) {
        return Arrays.stream(SIZE_SQUARED)
                .map(size -> Math.sqrt(2 * size / Math.PI)
                        * Math.exp(-wavenumber * wavenumber * size / 2)
                        * (across ? (1 + wavenumber * wavenumber * size) / 2 : 1))
                .toArray();
    }

    /** Adds a multiple of one quantity to another, eddy by eddy. */
    static void add(double[] byEddy, double factor, double[] sum) {
        for (int eddy = 0; eddy < COUNT; eddy++) {
            sum[eddy] += factor * byEddy[eddy];
        }
    }

    /**
     * Adds a multiple of the covariance of two samples, for each eddy at unit variance. The weight along the axis is
     * taken as the Gaussian of the same spread. The drift is taken as two Gaussians, one for each half, because its
     * shape decides how much is aliased; the two volumes should drift alike.
     */
    static void addCovariance(ProbeVolume a, ProbeVolume b, double factor, double[] byEddy) {
        Vec apart = b.centre().plus(-1, a.centre());
        double drift = Math.max(a.drift().dot(a.drift()), b.drift().dot(b.drift()));
        boolean halves = drift > 0 && apart.dot(apart) < 10 * drift;
        double driftSpread = ProbeVolume.spreadOf(halves ? 0.5 : 1);
        Matrix blur = Matrix.ZERO
                .plus(a.spread(), a.axis())
                .plus(b.spread(), b.axis())
                .plus(driftSpread, a.drift())
                .plus(driftSpread, b.drift());
        if (!halves) {
            addGaussian(blur, apart, a.axis(), b.axis(), factor, byEddy);
            return;
        }
        Vec half = a.drift().plus(1, b.drift()).times(0.25);
        addGaussian(blur, apart, a.axis(), b.axis(), factor / 2, byEddy);
        addGaussian(blur, apart.plus(1, half), a.axis(), b.axis(), factor / 4, byEddy);
        addGaussian(blur, apart.plus(-1, half), a.axis(), b.axis(), factor / 4, byEddy);
    }

    /**
     * With P the inverse of λ² I + blur, components a and b at separation r have the covariance ½ λ⁵ √det P
     * exp(-r·Pr / 2) [a·b (tr P - |Pr|²) - a·Pb + (a·Pr)(b·Pr)].
     */
    private static void addGaussian(Matrix blur, Vec r, Vec a, Vec b, double factor, double[] byEddy) {
        double alike = a.dot(b);
        double smallest = AVERAGED_AWAY * (blur.xx + blur.yy + blur.zz);
        for (int eddy = COUNT - 1; eddy >= 0 && SIZE_SQUARED[eddy] >= smallest; eddy--) {
            double size = SIZE_SQUARED[eddy];
            double xx = blur.xx + size;
            double yy = blur.yy + size;
            double zz = blur.zz + size;
            Matrix adjugate = new Matrix(
                    yy * zz - blur.yz * blur.yz,
                    xx * zz - blur.xz * blur.xz,
                    xx * yy - blur.xy * blur.xy,
                    blur.xz * blur.yz - blur.xy * zz,
                    blur.xy * blur.yz - blur.xz * yy,
                    blur.xy * blur.xz - blur.yz * xx);
            double inverse = 1 / (xx * adjugate.xx + blur.xy * adjugate.xy + blur.xz * adjugate.xz);
            Vec pr = adjugate.times(r).times(inverse);
            double exponent = r.dot(pr) / 2;
            if (exponent > OUT_OF_REACH) {
                return;
            }
            double trace = (adjugate.xx + adjugate.yy + adjugate.zz) * inverse;
            double shape = alike * (trace - pr.dot(pr)) - a.dot(adjugate.times(b)) * inverse + a.dot(pr) * b.dot(pr);
            byEddy[eddy] += factor / 2 * size * size * Math.sqrt(size * inverse) * Math.exp(-exponent) * shape;
        }
    }

    private static double[][] tabulate(Shape shape) {
        double outer = VonKarman.INTEGRAL_PER_OUTER_SCALE;
        double norm = VonKarman.VARIANCE_FACTOR * 2 * Math.log(SIZE_STEP) / Gamma.gamma(1.0 / 3);
        double[][] table = new double[SCALES][COUNT];
        for (int index = 0; index < SCALES; index++) {
            double scale = scale(index);
            for (int eddy = 0; eddy < COUNT; eddy++) {
                double area = outer * outer * SIZE_SQUARED[eddy] / 2;
                double fade = shape == Shape.BLUNT
                        ? Math.pow(1 + Math.sqrt(SIZE_SQUARED[eddy]) / scale, -5.0 / 3)
                        : Math.exp(-area / (scale * scale));
                table[index][eddy] = norm * Math.cbrt(area) * fade;
            }
            // The smallest eddy also stands for all below it.
            table[index][0] /= 1 - Math.pow(SIZE_STEP, -2.0 / 3);
        }
        return table;
    }

    /** A symmetric matrix. */
    private record Matrix(double xx, double yy, double zz, double xy, double xz, double yz) {
        static final Matrix ZERO = new Matrix(0, 0, 0, 0, 0, 0);

        /** This plus a multiple of a vector's outer product with itself. */
        Matrix plus(double factor, Vec v) {
            Vec f = v.times(factor);
            return new Matrix(
                    xx + f.x() * v.x(),
                    yy + f.y() * v.y(),
                    zz + f.z() * v.z(),
                    xy + f.x() * v.y(),
                    xz + f.x() * v.z(),
                    yz + f.y() * v.z());
        }

        Vec times(Vec v) {
            return new Vec(
                    xx * v.x() + xy * v.y() + xz * v.z(),
                    xy * v.x() + yy * v.y() + yz * v.z(),
                    xz * v.x() + yz * v.y() + zz * v.z());
        }
    }
}
