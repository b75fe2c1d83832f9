package io.eddystream.simulator;

/** Argument checks whose messages name the quantity and the value. */
final class Require {
    private Require() {}

    static void within(String name, double value, double low, double high) {
        if (!(value >= low && value <= high)) {
            throw new IllegalArgumentException(name + " must be from " + low + " to " + high + ", not " + value);
        }
    }
}
