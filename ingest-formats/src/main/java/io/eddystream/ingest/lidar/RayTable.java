package io.eddystream.ingest.lidar;

import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.platform.network.Instrument;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Makes blocks of the rays of any text table. Such a table states neither its gates nor its probe, so when a ray has
 * gates that are new, it and the next few are held back to find both.
 */
final class RayTable implements AutoCloseable {
    private static final int HELD_RAYS = 32;
    private static final int KEPT_SCANS = 8;

    private final Reading reading;
    private final Instrument instrument;
    private final RayCutter cutter;
    private final UnaryOperator<AssumedProbe> gateLength;
    private final List<TableRay> held = new ArrayList<>();
    /** The latest first. */
    private final Deque<Scan> scans = new ArrayDeque<>();

    private long previous = Long.MIN_VALUE;
    private boolean hasStatus;

    /** A set of gates, and a ray that has room for them. */
    private record Scan(GateLayout layout, RawRay ray) {}

    /** @param gateLength how the format's gate length is found */
    RayTable(
            Reading reading,
            Instrument instrument,
            RayCutter.TimeReference stamp,
            UnaryOperator<AssumedProbe> gateLength) {
        this.reading = reading;
        this.instrument = instrument;
        this.gateLength = gateLength;
        cutter = new RayCutter(reading, instrument, ZoneOffset.UTC, stamp, "line");
    }

    /** Says whether the velocities of the rays that follow have been screened by the lidar's own status. */
    void hasStatus(boolean screened) throws RefusedException {
        if (screened != hasStatus) {
            release();
            scans.clear();
            hasStatus = screened;
        }
    }

    void add(TableRay ray) throws RefusedException {
        if (ray.time() == previous) {
            reading.problems().damage(Problem.line(ray.line()), "a ray is lost: it has the time of the ray before it");
            return;
        }
        previous = ray.time();
        if (!held.isEmpty() || !cut(ray)) {
            held.add(ray);
        }
        if (held.size() == HELD_RAYS) {
            release();
        }
    }

    @Override
    public void close() throws RefusedException {
        try (cutter) {
            release();
        }
    }

    private void release() throws RefusedException {
        List<TableRay> rays = List.copyOf(held);
        held.clear();
        for (TableRay ray : rays) {
            if (!cut(ray)) {
                if (scans.size() == KEPT_SCANS) {
                    scans.removeLast();
                }
                scans.addFirst(scanOf(ray, rays));
                cut(ray);
            }
        }
    }

    private Scan scanOf(TableRay ray, List<TableRay> rays) throws RefusedException {
        GateLayout gates = GateLayout.of(GateGrid.of(ray, rays));
        AssumedProbe probe = new AssumedProbe(
                hasStatus ? gates.withStatus() : gates,
                instrument.at(ray.time() / 1000).settings());
        GateLayout layout = gateLength
                .apply(probe)
                .dwellFromPace(
                        rays.stream().mapToLong(TableRay::time).toArray(),
                        rays.stream().mapToDouble(TableRay::azimuth).toArray(),
                        rays.stream().mapToDouble(TableRay::elevation).toArray())
                .utc()
                .report(reading.problems());
        return new Scan(layout, new RawRay(layout.gates()));
    }

    /** Passes a ray on, with NaN for the gates that it lacks. Returns false if no known scan has its gates. */
    private boolean cut(TableRay ray) {
        for (Scan scan : scans) {
            int[] places = GateGrid.places(ray.ranges(), scan.layout().ranges());
            if (places.length > 0) {
                RawRay raw = scan.ray();
                Arrays.fill(raw.velocity, Float.NaN);
                Arrays.fill(raw.snr, Float.NaN);
                for (int gate = 0; gate < places.length; gate++) {
                    raw.velocity[places[gate]] = ray.velocity()[gate];
                    raw.snr[places[gate]] = ray.snr()[gate];
                }
                raw.place = ray.line();
                raw.time = ray.time();
                raw.azimuth = ray.azimuth();
                raw.elevation = ray.elevation();
                cutter.add(scan.layout(), raw);
                return true;
            }
        }
        return false;
    }
}
