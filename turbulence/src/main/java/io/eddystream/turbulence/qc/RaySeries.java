package io.eddystream.turbulence.qc;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Groups rays into series within which the spike test can compare samples. Each list holds ray numbers in order of
 * time.
 *
 * @param beams rays that share a direction: a stare, or one beam of a profiler
 * @param sweeps consecutive rays, each a small turn from the last
 * @param isolated the rest, such as a scan in wide steps, whose samples only have neighbours along the ray
 */
record RaySeries(List<int[]> beams, List<int[]> sweeps, int[] isolated) {

    private static final int FEWEST_RAYS = 8;
    private static final double SAME_BEAM = Math.cos(Math.toRadians(0.5));
    private static final double SMALL_TURN = Math.cos(Math.toRadians(6.5));

    static RaySeries of(float[] azimuths, float[] elevations) {
        int rays = azimuths.length;
        double[][] pointing = new double[rays][];
        for (int ray = 0; ray < rays; ray++) {
            double azimuth = Math.toRadians(azimuths[ray]);
            double elevation = Math.toRadians(elevations[ray]);
            double level = Math.cos(elevation);
            pointing[ray] = new double[] {level * Math.sin(azimuth), level * Math.cos(azimuth), Math.sin(elevation)};
        }
        boolean[] taken = new boolean[rays];
        List<int[]> beams = beams(pointing, taken);
        List<int[]> sweeps = sweeps(pointing, taken);
        return new RaySeries(
                beams,
                sweeps,
                IntStream.range(0, rays).filter(ray -> !taken[ray]).toArray());
    }

    private static List<int[]> beams(double[][] pointing, boolean[] taken) {
        List<int[]> beams = new ArrayList<>();
        for (int first = 0; first < pointing.length; first++) {
            if (!taken[first]) {
                double[] direction = pointing[first];
                int[] rays = IntStream.range(first, pointing.length)
                        .filter(ray -> !taken[ray] && cosine(direction, pointing[ray]) >= SAME_BEAM)
                        .toArray();
                keep(rays, beams, taken);
            }
        }
        return beams;
    }

    private static List<int[]> sweeps(double[][] pointing, boolean[] taken) {
        List<int[]> sweeps = new ArrayList<>();
        int start = 0;
        for (int ray = 1; ray <= pointing.length; ray++) {
            boolean continues = ray < pointing.length
                    && !taken[ray]
                    && !taken[ray - 1]
                    && cosine(pointing[ray - 1], pointing[ray]) >= SMALL_TURN;
            if (!continues) {
                keep(IntStream.range(start, ray).toArray(), sweeps, taken);
                start = ray;
            }
        }
        return sweeps;
    }

    private static void keep(int[] rays, List<int[]> raySeries, boolean[] taken) {
        if (rays.length >= FEWEST_RAYS) {
            raySeries.add(rays);
            for (int ray : rays) {
                taken[ray] = true;
            }
        }
    }

    private static double cosine(double[] first, double[] second) {
        return first[0] * second[0] + first[1] * second[1] + first[2] * second[2];
    }
}
