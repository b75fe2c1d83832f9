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

    /** A direction in this wind's axes: x along it, y to its left and z up. */
    double[] unitVector(double azimuth, double elevation) {
        double fromDownwind = Math.toRadians(azimuth - direction - 180);
        double level = Math.cos(Math.toRadians(elevation));
        return new double[] {
            level * Math.cos(fromDownwind), -level * Math.sin(fromDownwind), Math.sin(Math.toRadians(elevation))
        };
    }

    /** How far another wind carries the air in this many seconds, in this wind's axes. */
    double[] travel(Wind wind, double duration) {
        double[] heading = unitVector(wind.direction() + 180, 0);
        double distance = wind.speed() * duration;
        return new double[] {distance * heading[0], distance * heading[1], 0};
    }
}
