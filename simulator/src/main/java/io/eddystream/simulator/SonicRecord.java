package io.eddystream.simulator;

/**
 * What a sonic measured, in its own axes, m/s. Sample i was taken at i / rate seconds.
 *
 * @param temperature °C
 */
public record SonicRecord(double rate, double[] u, double[] v, double[] w, double[] temperature) {
    public int size() {
        return u.length;
    }
}
