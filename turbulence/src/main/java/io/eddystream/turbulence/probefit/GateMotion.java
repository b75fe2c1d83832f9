package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.lidar.Wind;
import io.eddystream.turbulence.numerics.Angles;

/**
 * The motion of a range gate relative to the air: the scan's motion minus the wind, with the random sweeping by large
 * eddies.
 *
 * @param geometry the directions and proportions, rounded so that few tables serve all cases
 * @param speed m/s, the one speed that turns wavenumbers into frequencies; it compensates for most of the rounding
 * @param squaredDrift m²/s², the part of the squared speed that is not sweeping
 * @param sensitivity s/m, the gradient of ln speed with the wind vector
 * @param axis the beam's unit vector
 */
record GateMotion(Geometry geometry, double speed, double squaredDrift, Vec sensitivity, Vec axis) {
    /** Degrees between the tabulated azimuths of a beam. */
    static final double AZIMUTH_STEP = 15;

    /**
     * The weight of a velocity along the beam. The gate has already averaged away the short waves in that direction.
     */
    private static final double ALONG_WEIGHT = 0.4;
    /** The weight of the sweeping variance in the squared speed: twice across the beam, and once along it. */
    static final double SWEEPING_WEIGHT = 2 + ALONG_WEIGHT;

    private static final double ELEVATION_STEP = 2.5;
    /** Degrees. A lower beam can point nearly along its own motion, where small angles matter. */
    private static final double LOW = 25;

    private static final double SWEEPING_STEP = 0.35;
    private static final double LEAST_SWEEPING = 0.02;

    /**
     * @param heading degrees, anticlockwise from the beam's azimuth to the horizontal motion
     * @param sweepingRatio the standard deviation of the sweeping over the speed of that motion
     */
    record Geometry(BeamTensor.Direction beam, double heading, double sweepingRatio) {
        /** In units of {@link GateMotion#speed}, and in the axes that {@link RingFrequencies} takes. */
        Vec velocity() {
            return inBeamAxes(heading, beam.elevation()).times(1 / unit());
        }

        /** In units of {@link GateMotion#speed}. */
        double sweeping() {
            return sweepingRatio / unit();
        }

        private double unit() {
            double drift = weightedSquare(inBeamAxes(heading, beam.elevation()));
            return Math.sqrt(drift + SWEEPING_WEIGHT * sweepingRatio * sweepingRatio);
        }
    }

    /**
     * @param azimuth degrees clockwise from north
     * @param scanSpeed m/s at which the gate moves clockwise
     * @param sweeping m/s, the standard deviation of each component of the sweeping velocity
     */
    static GateMotion of(double azimuth, double elevation, double scanSpeed, Wind wind, double sweeping) {
        double downwind = Math.toDegrees(Math.atan2(wind.east(), wind.north()));
        double tilt = round(elevation, ELEVATION_STEP);
        double facing = tilt == 90 && scanSpeed == 0 ? downwind : azimuth;
        Vec ahead = Vec.toward(facing, 0);
        Vec left = Vec.toward(facing - 90, 0);
        Vec velocity = new Vec(-wind.east(), -wind.north(), 0).plus(-scanSpeed, left);
        double heading = Math.toDegrees(Math.atan2(velocity.dot(left), velocity.dot(ahead)));
        double size = Math.sqrt(velocity.dot(velocity));
        double squaredDrift = size * size * weightedSquare(inBeamAxes(heading, elevation));
        double squared = squaredDrift + SWEEPING_WEIGHT * sweeping * sweeping;
        double aheadWeight = weightedSquare(inBeamAxes(0, elevation));
        Vec sensitivity = ahead.times(aheadWeight * velocity.dot(ahead))
                .plus(velocity.dot(left), left)
                .times(-1 / squared);

        // The tensor is the same on either side of the wind, so one side is tabulated.
        double fromWind = round(Angles.turn(facing, downwind), AZIMUTH_STEP);
        double mirrored = round(fromWind < 0 ? -heading : heading, tilt < LOW ? AZIMUTH_STEP / 3 : AZIMUTH_STEP);
        Geometry geometry = new Geometry(
                new BeamTensor.Direction(Math.abs(fromWind), tilt),
                Angles.wrap(mirrored + 360),
                roundSweeping(Math.min(10, sweeping / Math.max(size, 1e-3)), tilt));
        return new GateMotion(geometry, Math.sqrt(squared), squaredDrift, sensitivity, Vec.toward(azimuth, elevation));
    }

    /** A horizontal unit vector at a heading from the beam's azimuth. */
    private static Vec inBeamAxes(double heading, double elevation) {
        double ahead = Math.cos(Math.toRadians(heading));
        double tilt = Math.toRadians(elevation);
        return new Vec(ahead * Math.sin(tilt), Math.sin(Math.toRadians(heading)), ahead * Math.cos(tilt));
    }

    private static double weightedSquare(Vec v) {
        return v.x() * v.x() + v.y() * v.y() + ALONG_WEIGHT * v.z() * v.z();
    }

    /**
     * Rounds the sweeping ratio: in equal steps while it is small compared with the least motion across the beam, then
     * in a constant ratio.
     */
    private static double roundSweeping(double ratio, double elevation) {
        double knee = 0.05 + 0.4 * Math.abs(Math.sin(Math.toRadians(elevation)));
        double scaled = ratio / knee;
        double rounded = round(Math.log(scaled + Math.sqrt(1 + scaled * scaled)), SWEEPING_STEP);
        return Math.max(LEAST_SWEEPING, knee * Math.sinh(rounded));
    }

    private static double round(double value, double step) {
        return step * Math.round(value / step);
    }
}
