package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.lidar.Beam;
import io.eddystream.turbulence.lidar.Wind;
import io.eddystream.turbulence.numerics.Angles;
import io.eddystream.turbulence.trace.Figures;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The beam, or the arc of sweeps, that a lidar's spectrum is from. */
sealed interface Viewpoint {
    /** The name of its plot. */
    String name();

    String title();

    /** m/s, the gate's mean speed through the air. */
    double speed(Wind wind);

    record OfBeam(Beam beam) implements Viewpoint {
        @Override
        public String name() {
            return beam.elevation() == 90
                    ? "spectrum-vertical"
                    : "spectrum-" + Math.round(beam.azimuth()) % 360 + "-" + Math.round(beam.elevation());
        }

        @Override
        public String title() {
            return beam.elevation() == 90
                    ? "Spectrum of the vertical beam"
                    : "Spectrum of the beam toward " + Math.round(beam.azimuth()) % 360 + "°, "
                            + Figures.fill("{}° up", beam.elevation());
        }

        @Override
        public double speed(Wind wind) {
            return wind.speed();
        }
    }

    /** @param scanSpeed m/s at which the gate moves clockwise */
    record OfArc(Arc arc, double scanSpeed) implements Viewpoint {
        @Override
        public String name() {
            return "spectrum-" + middle() + "-" + way();
        }

        @Override
        public String title() {
            return "Spectrum of the arc around " + middle() + "°, " + way();
        }

        @Override
        public double speed(Wind wind) {
            return azimuths()
                    .map(Math::toRadians)
                    .map(azimuth -> Math.hypot(
                            scanSpeed * Math.cos(azimuth) - wind.east(), -scanSpeed * Math.sin(azimuth) - wind.north()))
                    .average()
                    .orElse(Double.NaN);
        }

        private long middle() {
            return Math.round(Angles.mean(azimuths().toArray())) % 360;
        }

        private String way() {
            return arc.way() > 0 ? "clockwise" : "anticlockwise";
        }

        private DoubleStream azimuths() {
            return arc.pieces().stream()
                    .flatMapToInt(piece -> IntStream.range(piece.first(), piece.first() + piece.slots().length))
                    .mapToDouble(ray -> arc.sweeps().rays().azimuths()[ray]);
        }
    }
}
