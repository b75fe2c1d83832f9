package io.eddystream.simulator;

import java.util.List;

/**
 * How many waves a scan needs for its record to be Gaussian, and where.
 *
 * @param beams the directions that each get their own share of the waves; none if the scan has many
 * @param denseUpTo the wavenumber along the wind beyond which the waves thin out, rad/m
 * @param perLine waves for each line of the transform below that
 */
record WaveBudget(List<double[]> beams, double denseUpTo, double perLine) {
    private static final int FEW_BEAMS = 8;

    /**
     * The budget of a scan.
     *
     * @param axis the wind in whose axes the beams are given
     * @param speed at which the eddies pass, m/s
     * @param spacing of the lines, rad/m
     */
    static WaveBudget of(Lidar lidar, Scan scan, Wind axis, double speed, double spacing) {
        List<double[]> beams = scan.rays().stream()
                .map(ray -> List.of(ray.azimuth(), ray.elevation()))
                .distinct()
                .limit(FEW_BEAMS + 1)
                .map(angles -> axis.unitVector(angles.get(0), angles.get(1)))
                .toList();
        boolean few = beams.size() <= FEW_BEAMS;
        double rayNyquist = Math.PI * scan.rays().size() / (speed * scan.period());
        double denseUpTo = few
                ? Math.max(1.3 * rayNyquist / Math.sqrt(beams.size()), 0.03)
                : Math.min(3 / lidar.optics().probeLength(), Math.max(1.3 * rayNyquist, 0.2));
        double perLine = Math.max(Math.min(14 + 6 * beams.size(), 40), (few ? 2000 : 15_000) * spacing / denseUpTo);
        return new WaveBudget(few ? beams : List.of(), denseUpTo, perLine);
    }
}
