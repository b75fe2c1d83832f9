package io.eddystream.turbulence.probefit;

import java.util.List;
import java.util.stream.Stream;

/** Bands of frequency that one ε, one integral scale and one noise must explain together. */
record Bands(List<Band> all) {

    /**
     * @param frequency Hz at the middle
     * @param freedom the number of independent modes
     * @param energy as recorded
     * @param byEddy the energy expected of each eddy at unit variance
     * @param noise the energy expected of white noise of unit variance
     */
    record Band(double frequency, double freedom, double energy, double[] byEddy, double noise) {
        private Band asSmoothMotion() {
            double[] leak = new double[Eddies.COUNT];
            leak[0] = noise / Math.pow(frequency, 4);
            return new Band(frequency, freedom, energy, leak, noise);
        }
    }

    int size() {
        return all.size();
    }

    double lowestFrequency() {
        return all.stream().mapToDouble(Band::frequency).min().orElse(0);
    }

    Bands between(double low, double high) {
        return new Bands(all.stream()
                .filter(band -> band.frequency() >= low && band.frequency() <= high)
                .toList());
    }

    Bands above(double low) {
        return between(low, Double.POSITIVE_INFINITY);
    }

    /** The same record, with all eddies replaced by what a smooth, slow motion leaks into a segment: f⁻⁴. */
    Bands asSmoothMotion() {
        return new Bands(all.stream().map(Band::asSmoothMotion).toList());
    }

    Bands and(Bands others) {
        return new Bands(Stream.concat(all.stream(), others.all.stream()).toList());
    }
}
