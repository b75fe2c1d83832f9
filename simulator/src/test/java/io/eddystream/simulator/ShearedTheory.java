package io.eddystream.simulator;

import java.util.ArrayList;
import java.util.List;

/**
 * Mann's tensor in its closed form, on a spherical grid of wave vectors. It takes from the simulator only the air's
 * parameters, so it checks the simulator's own tensor and its sampling.
 */
final class ShearedTheory {
    private static final double LOG_STEP = 0.12;
    private static final int POLAR = 40;
    private static final int AROUND = 64;

    /** A wave vector, and the tensor there times the node's volume. */
    private static final class QuadratureNode {
        private final double[] k;
        private final double[][] tensor;

        QuadratureNode(double[] k, double[][] tensor) {
            this.k = k;
            this.tensor = tensor;
        }
    }

    private final Air air;
    private final double length;
    private final List<QuadratureNode> nodes = new ArrayList<>();
    private final double[] variance = new double[3];

    ShearedTheory(Air air) {
        this.air = air;
        length = air.integralScale() / 0.7468;
        for (double log = Math.log(1e-3); log < Math.log(2e4); log += LOG_STEP) {
            double k = Math.exp(log) / length;
            double beta = air.shear().gamma() * Math.pow(k * length, -2.0 / 3) / Math.sqrt(hypergeometric(k * length));
            for (int i = 0; i < POLAR; i++) {
                // Nodes crowd toward kx = 0, where the tensor is narrow.
                double t = (i + 0.5) / POLAR;
                double cos = Math.sin(Math.PI / 2 * t * t);
                double across = k * Math.sqrt(1 - cos * cos);
                double volume = 2 * k * k * k * LOG_STEP * (Math.PI * t * across / k / POLAR) * (2 * Math.PI / AROUND);
                for (int j = 0; j < AROUND; j++) {
                    // They also crowd toward kz = 0, since a vertical beam sees only the short waves there.
                    double even = 2 * Math.PI * (j + 0.5) / AROUND;
                    double angle = even - 0.48 * Math.sin(2 * even);
                    double[] vector = {k * cos, across * Math.cos(angle), across * Math.sin(angle)};
                    nodes.add(new QuadratureNode(
                            vector, tensor(vector, beta, volume * (1 - 0.96 * Math.cos(2 * even)))));
                }
            }
        }
        for (int i = 0; i < 3; i++) {
            variance[i] = stress(i, i);
        }
    }

    /** ₂F₁(1/3, 17/6; 4/3; -x⁻²) by Euler's integral. */
    private static double hypergeometric(double x) {
        double sum = 0;
        for (double s = 0.00025; s < 1; s += 0.0005) {
            sum += 0.0005 * Math.pow(1 + s * s * s / (x * x), -17.0 / 6);
        }
        return sum;
    }

    private double[][] tensor(double[] k, double beta, double volume) {
        double h2 = k[0] * k[0] + k[1] * k[1];
        double k2 = h2 + k[2] * k[2];
        double k30 = k[2] + beta * k[0];
        double k02 = h2 + k30 * k30;
        double c1 = beta * k[0] * k[0] * (k02 - 2 * k30 * k30 + beta * k[0] * k30) / (k2 * h2);
        double c2 = k[1] * k02 / Math.pow(h2, 1.5) * Math.atan2(beta * k[0] * Math.sqrt(h2), k02 - k30 * k[0] * beta);
        double z1 = c1 - k[1] / k[0] * c2;
        double z2 = k[1] / k[0] * c1 + c2;
        double x2 = k02 * length * length;
        double energy = 1.521
                * Math.pow(air.epsilon(), 2.0 / 3)
                * Math.pow(length, 5.0 / 3)
                * x2
                * x2
                / Math.pow(1 + x2, 17.0 / 6);
        double f = volume * energy / (4 * Math.PI * k02 * k02);
        double uu = f * (k02 - k[0] * k[0] - 2 * k[0] * k30 * z1 + h2 * z1 * z1);
        double vv = f * (k02 - k[1] * k[1] - 2 * k[1] * k30 * z2 + h2 * z2 * z2);
        double ww = f * k02 * k02 / (k2 * k2) * h2;
        double uv = f * (-k[0] * k[1] - k[0] * k30 * z2 - k[1] * k30 * z1 + h2 * z1 * z2);
        double uw = f * k02 / k2 * (-k[0] * k30 + h2 * z1);
        double vw = f * k02 / k2 * (-k[1] * k30 + h2 * z2);
        return new double[][] {{uu, uv, uw}, {uv, vv, vw}, {uw, vw, ww}};
    }

    double stress(int i, int j) {
        return nodes.stream().mapToDouble(node -> node.tensor[i][j]).sum();
    }

    /**
     * The mean squared difference between two gates of one beam, the second {@code apart} metres farther and {@code lag}
     * seconds later. The dwell is averaged as in frozen air, so give unfrozen air none.
     */
    double increment(Lidar.Optics optics, double[] beam, double dwell, double apart, double lag) {
        double speed = air.wind().speed();
        double sum = 0;
        for (QuadratureNode node : nodes) {
            double[] k = node.k;
            double along = k[0] * beam[0] + k[1] * beam[1] + k[2] * beam[2];
            if (Math.abs(along * optics.pulseLength()) > 6) {
                continue;
            }
            double filter = Math.exp(-Math.pow(along * optics.pulseLength(), 2) / 4)
                    * sinc(along * optics.gateLength() / 2)
                    * sinc(k[0] * speed * dwell / 2);
            double spread = Math.pow(air.evolution().decay(), 2)
                    * Math.cbrt(Math.pow(air.epsilon() * (k[0] * k[0] + k[1] * k[1] + k[2] * k[2]), 2));
            double radial = 0;
            for (int i = 0; i < 3; i++) {
                spread += Math.pow(air.evolution().sweeping() * k[i], 2) * variance[i];
                for (int j = 0; j < 3; j++) {
                    radial += beam[i] * beam[j] * node.tensor[i][j];
                }
            }
            double kept = Math.exp(-spread * lag * lag / 2) * Math.cos(along * apart - k[0] * speed * lag);
            sum += 2 * radial * filter * filter * (1 - kept);
        }
        return sum;
    }

    /** The mean squared difference of one component at a point, over a lag. */
    double increment(int component, double lag) {
        double[] axis = new double[3];
        axis[component] = 1;
        return increment(Lidar.halo().withProbe(0, 0).optics(), axis, 0, 0, lag);
    }

    private static double sinc(double x) {
        return x == 0 ? 1 : Math.sin(x) / x;
    }
}
