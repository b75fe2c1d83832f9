package io.eddystream.ingest.lidar;

import io.eddystream.ingest.netcdf.CfTime;
import io.eddystream.ingest.netcdf.Group;
import io.eddystream.ingest.netcdf.Slabs;
import io.eddystream.ingest.netcdf.Variable;
import io.eddystream.ingest.netcdf.WholeRows;
import io.eddystream.ingest.read.Problems;
import io.eddystream.ingest.read.RefusedException;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Rays as netCDF files hold them: arrays by ray, and variables by ray and gate that are read many rays at a time.
 *
 * @param times microseconds since 1970
 * @param decibels whether {@code signal} is the SNR in dB; if not, it is the linear SNR plus 1
 * @param status 1 where the lidar accepts a sample
 */
record RayArrays(
        long[] times,
        double[] azimuths,
        double[] elevations,
        Variable velocity,
        Variable signal,
        boolean decibels,
        @Nullable Variable status) {

    /** Takes each ray with its index. */
    interface Consumer {
        void accept(int index, RawRay ray) throws IOException;
    }

    /** A variable that has a value for each ray, or one for all. */
    static double[] byRay(Group group, String name, int rays) throws IOException {
        Variable variable = required(group, name);
        double[] values = variable.read();
        if (variable.shape().length == 0) {
            double[] repeated = new double[rays];
            Arrays.fill(repeated, values[0]);
            return repeated;
        }
        if (!WholeRows.has(variable, rays) || variable.rowLength() != 1) {
            throw new RefusedException("'" + name + "' has " + values.length + " values for " + rays + " rays");
        }
        return Arrays.copyOf(values, rays);
    }

    static Variable required(Group group, String name) throws IOException {
        return group.variable(name).orElseThrow(() -> new RefusedException("the file has no variable '" + name + "'"));
    }

    /** A row of ranges, in metres. */
    static float[] metres(Variable range, double[] values) throws IOException {
        double scale = range.attributes().text("units").matches("(?i)km|kilomet.*") ? 1000 : 1;
        float[] metres = new float[values.length];
        for (int gate = 0; gate < metres.length; gate++) {
            metres[gate] = (float) (values[gate] * scale);
        }
        return metres;
    }

    void forEach(int gates, Problems problems, Consumer consumer) throws IOException {
        GateLayout.checkGateCount(gates);
        checkShape(velocity, gates);
        checkShape(signal, gates);
        if (status != null) {
            checkShape(status, gates);
        }
        RawRay ray = new RawRay(gates);
        Slabs velocities = new Slabs(velocity);
        Slabs signals = new Slabs(signal);
        Slabs statuses = status == null ? null : new Slabs(status);
        int untimed = 0;
        int firstUntimed = 0;
        for (int index = 0; index < times.length; index++) {
            if (times[index] == CfTime.MISSING) {
                firstUntimed = untimed++ == 0 ? index + 1 : firstUntimed;
                continue;
            }
            double[] away = velocities.row(index);
            double[] strength = signals.row(index);
            double[] accepted = statuses == null ? null : statuses.row(index);
            for (int gate = 0; gate < gates; gate++) {
                ray.velocity[gate] = accepted == null || accepted[gate] == 1 ? (float) away[gate] : Float.NaN;
                ray.snr[gate] = decibels ? RawRay.linear(strength[gate]) : (float) (strength[gate] - 1);
            }
            ray.place = index + 1L;
            ray.time = times[index];
            ray.azimuth = azimuths[index];
            ray.elevation = elevations[index];
            consumer.accept(index, ray);
        }
        if (untimed > 0) {
            problems.damage("ray " + firstUntimed, untimed + " rays have no time and are lost; this is the first");
        }
    }

    private void checkShape(Variable variable, int gates) throws RefusedException {
        if (variable.shape().length != 2 || !WholeRows.has(variable, times.length) || variable.rowLength() != gates) {
            throw new RefusedException("'" + variable.name() + "' has the shape " + Arrays.toString(variable.shape())
                    + ", not that of " + times.length + " rays of " + gates + " gates");
        }
    }
}
