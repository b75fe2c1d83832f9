package io.eddystream.simulator;

/**
 * A horizontal mean wind.
 *
 * @param speed m/s; never zero, since the wind is what carries the frozen field past a probe
 * @param direction the bearing it blows from
 */
public record Wind(double speed, double direction) {
    public Wind {
        Require.within("wind speed (m/s)", speed, 0.05, 100);
        Require.within("wind direction (degrees)", direction, -720, 720);
    }

    public double east() {
        return -speed * Math.sin(Math.toRadians(direction));
    }

    public double north() {
        return -speed * Math.cos(Math.toRadians(direction));
    }

    /** The wind a fraction of the way to another, component by component. */
    public Wind toward(Wind other, double fraction) {
        if (equals(other)) {
            return this;
        }
        double east = east() + fraction * (other.east() - east());
        double north = north() + fraction * (other.north() - north());
        return new Wind(Math.max(0.05, Math.hypot(east, north)), Math.toDegrees(Math.atan2(east, north)) + 180);
    }
}
