package io.eddystream.turbulence.probefit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Fixed beams of one elevation and pace. Their spectra are summed, and share an integral scale and a noise. */
record BeamPool(List<BeamSeries> beams, Spectrum spectrum, Prior prior) {
    /** Hz. Slower motions are often waves or changes of the wind, and say little about ε. */
    private static final double SLOWEST = 1 / 160.0;

    /** Seconds that a segment should span, so that it holds the slowest motions. */
    private static final double SEGMENT_SECONDS = 150;

    /** Sorts beams into pools, in the order of their first beams. */
    static List<BeamPool> gather(List<BeamSeries> all) {
        List<List<BeamSeries>> groups = new ArrayList<>();
        for (BeamSeries beam : all) {
            groups.stream()
                    .filter(group -> alike(group.get(0), beam))
                    .findFirst()
                    .ifPresentOrElse(group -> group.add(beam), () -> groups.add(new ArrayList<>(List.of(beam))));
        }
        return groups.stream().map(BeamPool::of).toList();
    }

    private static boolean alike(BeamSeries a, BeamSeries b) {
        return Math.abs(a.beam().elevation() - b.beam().elevation()) < 1
                && Math.abs(a.interval() / b.interval() - 1) < 0.05;
    }

    private static BeamPool of(List<BeamSeries> beams) {
        double interval = beams.get(0).interval();
        int slots = beams.stream().mapToInt(beam -> beam.values().length).max().orElseThrow();
        int longest = (int) Math.max(0.625 * Plan.LONGEST, Math.min(Plan.LONGEST, SEGMENT_SECONDS / interval));
        List<double[]> series = beams.stream().map(BeamSeries::values).toList();
        double noise = beams.stream()
                .mapToDouble(beam -> LidarFit.usualNoise(beam.beam().rays(), beam.gate()))
                .average()
                .orElseThrow();
        return new BeamPool(beams, new Spectrum(series, Plan.cutting(slots, longest), interval), LidarFit.prior(noise));
    }

    /** The record beside the mean of the beams' models, when the lidar moves through the air at this velocity. */
    Bands bands(Vec velocity) {
        // A model depends only on the beam's angle to the wind, which opposite beams share.
        Map<Long, List<BeamSeries>> byAngle = new TreeMap<>();
        for (BeamSeries beam : beams) {
            double cosine = Math.abs(beam.axis().dot(velocity)) / Math.sqrt(velocity.dot(velocity));
            byAngle.computeIfAbsent(Math.round(1000 * cosine), angle -> new ArrayList<>())
                    .add(beam);
        }
        int[] lags = spectrum.lags();
        double[][] structure = new double[lags.length][Eddies.COUNT];
        double[] variance = new double[Eddies.COUNT];
        for (List<BeamSeries> same : byAngle.values()) {
            Volume start = same.get(0).volume(velocity);
            double twice = 2.0 * samples(same) / samples(beams);
            Eddies.addCovariance(start, start, twice, variance);
            for (int i = 0; i < lags.length; i++) {
                Volume later = start.after(lags[i] * same.get(0).interval(), velocity);
                Eddies.addCovariance(start, later, -twice, structure[i]);
            }
        }
        for (double[] row : structure) {
            Eddies.add(variance, 1, row);
        }
        Bands all = spectrum.against(structure);
        Bands quick = all.above(SLOWEST);
        return quick.size() > Fit.FEWEST_BANDS ? quick : all;
    }

    private static int samples(List<BeamSeries> beams) {
        return beams.stream().mapToInt(BeamSeries::samples).sum();
    }
}
