package io.eddystream.simulator;

/**
 * One ray of a record, with the quantities that every wave needs computed once.
 *
 * @param index of the ray in the record
 * @param time its middle, s
 * @param first the range of the first gate, m
 * @param spacing of the gates along the beam, m
 * @param halfSweep half the angle turned during the ray, rad
 * @param beam a unit vector in the axes of the record's mean wind
 * @param lead how far a changing wind has carried the air beyond where the record's mean wind would have, m
 * @param gust the changing wind less the record's mean wind, m/s
 */
record RayGeometry(
        int index,
        double time,
        double first,
        double spacing,
        double halfDwell,
        double halfSweep,
        double[] beam,
        double[] lead,
        double[] gust) {
    static RayGeometry of(Lidar.Gates gates, Scan scan, int n, Air air, double seconds) {
        Scan.Ray ray = scan.ray(n);
        double time = scan.time(n);
        double stretch = gates.stretch(ray.elevation());
        Wind axis = air.windAt(0.5);
        double[] lead = axis.travel(air.windAt(time / seconds / 2), time);
        lead[0] -= axis.speed() * time;
        double[] gust = axis.travel(air.windAt(time / seconds), 1);
        gust[0] -= axis.speed();
        return new RayGeometry(
                n,
                time,
                gates.first() * stretch,
                gates.spacing() * stretch,
                ray.dwell() / 2,
                Math.toRadians(ray.sweep()) / 2,
                axis.unitVector(ray.azimuth(), ray.elevation()),
                lead,
                gust);
    }

    double range(int gate) {
        return first + gate * spacing;
    }

    /** The phase that a wave of this frequency has lost by the time of the ray. */
    double delay(double[] k, double frequency) {
        return frequency * time + Vectors.dot(k, lead);
    }

    /** The phase that the wave loses in half of the ray's dwell. */
    double phaseLostToWind(double[] k, double frequency) {
        return (frequency + Vectors.dot(k, gust)) * halfDwell;
    }

    /** The phase that the beam's turning gains in half of the dwell, for each metre of range. */
    double phaseGainedBySweep(double[] k, double[] direction) {
        return halfSweep * (k[0] * direction[1] - k[1] * direction[0]);
    }
}
