package io.eddystream.simulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The rays whose gates lie at the same heights, with the air there. Most scans have one such column.
 *
 * @param heights of the gates, m
 * @param air by gate
 */
record GateColumn(double[] heights, LocalAir[] air, List<RayGeometry> looks) {
    static List<GateColumn> of(Lidar.Gates gates, Scan scan, GateAir air, RayGeometry[] looks) {
        Map<Double, GateColumn> byTop = new LinkedHashMap<>();
        for (RayGeometry look : looks) {
            double elevation = scan.ray(look.index()).elevation();
            GateColumn column = byTop.computeIfAbsent(gates.height(gates.count() - 1, elevation), top -> {
                double[] heights = new double[gates.count()];
                Arrays.setAll(heights, g -> gates.height(g, elevation));
                LocalAir[] local = Arrays.stream(air.along(look.index()))
                        .map(LocalAir::new)
                        .toArray(LocalAir[]::new);
                return new GateColumn(heights, local, new ArrayList<>());
            });
            column.looks.add(look);
        }
        return List.copyOf(byTop.values());
    }

    /**
     * Smooths a wave's complex amplitude from gate to gate, with the weight exp(-5 k |Δz|). An eddy cannot change over
     * much less than its size; if it did, large eddies would add to the small differences between gates.
     */
    void smooth(double[][][] amplitude, double k) {
        int last = heights.length - 1;
        double kept = last == 0 ? 0 : Math.exp(-5 * k * Math.abs(heights[1] - heights[0]));
        for (int g = 1; g <= last; g++) {
            blend(amplitude[g], amplitude[g - 1], kept);
        }
        for (int g = last - 1; g >= 0; g--) {
            blend(amplitude[g], amplitude[g + 1], kept);
        }
    }

    private static void blend(double[][] own, double[][] neighbour, double share) {
        for (int part = 0; part < 2; part++) {
            for (int i = 0; i < 3; i++) {
                own[part][i] += share * (neighbour[part][i] - own[part][i]);
            }
        }
    }
}
