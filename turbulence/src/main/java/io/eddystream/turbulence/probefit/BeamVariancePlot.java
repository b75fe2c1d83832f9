package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.evidence.Axis;
import io.eddystream.turbulence.evidence.Curve;
import io.eddystream.turbulence.evidence.Curve.Role;
import io.eddystream.turbulence.evidence.Plot;
import io.eddystream.turbulence.probefit.LevelVariances.Corrected;
import io.eddystream.turbulence.trace.Curves;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The plot of a level's variances against azimuth, with their corrections. */
final class BeamVariancePlot {
    /** So many directions or fewer determine the stresses exactly, so the fit would only repeat them. */
    private static final int UNKNOWNS = 6;

    private BeamVariancePlot() {}

    /**
     * @param beams at least one of them slanted, by rising azimuth
     * @param fitted by beam, the variance that the solved stresses give it; empty if none were solved
     * @param downwind the azimuth that the wind blows to; NaN if it is not known
     */
    static Plot of(List<Corrected> beams, double[] fitted, double downwind) {
        List<Corrected> slanted =
                beams.stream().filter(beam -> !beam.series().isVertical()).toList();
        double[] azimuths = each(slanted, beam -> beam.series().azimuth());
        Curves curves = new Curves()
                .add(
                        "As recorded",
                        Role.OBSERVED,
                        azimuths,
                        each(slanted, beam -> beam.variance().raw()))
                .add(
                        "Noise",
                        Role.NOISE,
                        azimuths,
                        each(slanted, beam -> beam.variance().noise()))
                .add(new Curve(
                        "Corrected",
                        Role.FITTED,
                        azimuths,
                        each(slanted, beam -> beam.variance().total()),
                        each(slanted, beam -> beam.variance().total() - beam.error()),
                        each(slanted, beam -> beam.variance().total() + beam.error())));
        if (fitted.length > UNKNOWNS) {
            curves.add("From the stresses", Role.MODEL, azimuths, Arrays.copyOf(fitted, slanted.size()));
        }
        if (slanted.size() < beams.size()) {
            double vertical = beams.get(beams.size() - 1).variance().total();
            curves.add("Vertical beam, corrected", Role.SERIES, new double[] {0, 360}, azimuth -> vertical);
        }
        return curves.add(Curve.mark("Downwind", downwind))
                .plot(
                        "variance-by-azimuth",
                        "Variance along each beam",
                        "A corrected variance is without the noise, and with what the probe averaged away where that is known. The bars are standard errors. A beam that looks downwind has less variance than one that looks upwind where momentum flows down.",
                        Axis.linear("Azimuth", "°"),
                        Axis.linear("Variance", "m²/s²"));
    }

    private static double[] each(List<Corrected> beams, ToDoubleFunction<Corrected> value) {
        return beams.stream().mapToDouble(value).toArray();
    }
}
