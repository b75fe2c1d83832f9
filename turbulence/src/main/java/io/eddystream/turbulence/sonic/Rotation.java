package io.eddystream.turbulence.sonic;

/**
 * A rotation from a sonic's axes to those of the mean flow (Wilczak, Oncley and Stage 2001). Each axis is a unit vector
 * in the sonic's axes.
 *
 * @param offset m/s that the sonic adds to w, subtracted before the rotation
 */
public record Rotation(Axis along, Axis across, Axis normal, double offset) {

    /** A direction in the sonic's axes. */
    public record Axis(double u, double v, double w) {

        public double dot(double otherU, double otherV, double otherW) {
            return u * otherU + v * otherV + w * otherW;
        }

        Axis cross(Axis other) {
            return new Axis(v * other.w - w * other.v, w * other.u - u * other.w, u * other.v - v * other.u);
        }

        Axis unit() {
            double length = Math.sqrt(dot(u, v, w));
            return new Axis(u / length, v / length, w / length);
        }
    }

    /** Yaw, then pitch, so that the window's mean v and w vanish. */
    public static Rotation doubleRotation(MeanWind wind) {
        double yaw = Math.atan2(wind.v(), wind.u());
        double pitch = Math.atan2(wind.w(), Math.hypot(wind.u(), wind.v()));
        Axis along = new Axis(Math.cos(pitch) * Math.cos(yaw), Math.cos(pitch) * Math.sin(yaw), Math.sin(pitch));
        Axis across = new Axis(-Math.sin(yaw), Math.cos(yaw), 0);
        return new Rotation(along, across, along.cross(across), 0);
    }

    /** Tilt into the site's plane, then yaw so that the window's mean v vanishes. The mean w need not vanish. */
    public static Rotation planarFit(PlanarFit plane, MeanWind wind) {
        Axis normal = new Axis(-plane.slopeU(), -plane.slopeV(), 1).unit();
        Axis side = normal.cross(new Axis(wind.u(), wind.v(), wind.w() - plane.offset()));
        boolean still = side.dot(side.u(), side.v(), side.w()) == 0;
        Axis across = (still ? normal.cross(new Axis(1, 0, 0)) : side).unit();
        return new Rotation(across.cross(normal), across, normal, plane.offset());
    }

    /** The same samples in the rotated axes. Gaps stay gaps, and the temperatures are shared. */
    public SonicSeries apply(SonicSeries series) {
        float[] u = series.u();
        float[] v = series.v();
        float[] w = series.w();
        float[][] turned = new float[3][u.length];
        // All three in one loop, since converting a sample to double costs more than rotating it.
        for (int i = 0; i < u.length; i++) {
            double first = u[i];
            double second = v[i];
            double third = w[i] - offset;
            turned[0][i] = (float) along.dot(first, second, third);
            turned[1][i] = (float) across.dot(first, second, third);
            turned[2][i] = (float) normal.dot(first, second, third);
        }
        return new SonicSeries(series.rate(), turned[0], turned[1], turned[2], series.temperature());
    }

    /** The samples' component along one axis. */
    float[] component(SonicSeries series, Axis axis) {
        float[] u = series.u();
        float[] v = series.v();
        float[] w = series.w();
        float[] turned = new float[u.length];
        for (int i = 0; i < turned.length; i++) {
            turned[i] = (float) axis.dot(u[i], v[i], w[i] - offset);
        }
        return turned;
    }
}
