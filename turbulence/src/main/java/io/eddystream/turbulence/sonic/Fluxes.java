package io.eddystream.turbulence.sonic;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.evidence.EvidenceCollector;
import io.eddystream.turbulence.trace.Trace;
import java.util.EnumSet;
import java.util.Set;

/**
 * Eddy-covariance fluxes about a window's block means, and the Obukhov length (Bodini, Lundquist and Newsom 2018, eq.
 * 1). The sonic temperature stands for the virtual temperature. No spectral correction is made. Fluxes need no frozen
 * turbulence, so a calm window keeps them.
 *
 * @param frictionVelocity m/s
 * @param heatFlux K m/s, the covariance of w and virtual potential temperature; NaN without enough temperatures
 * @param kineticEnergy m²/s²
 * @param temperature K, the mean sonic temperature
 * @param obukhovLength m; NaN when the heat flux is missing or zero
 * @param excluded why all of these are missing
 * @param warnings doubts about the values; with any, there is no Obukhov length or stability
 */
public record Fluxes(
        double frictionVelocity,
        double heatFlux,
        double kineticEnergy,
        double temperature,
        double obukhovLength,
        Set<Reason> excluded,
        Set<Warning> warnings) {

    private static final double REFERENCE_PRESSURE = 100_000;
    private static final double POISSON_EXPONENT = 0.286;

    /** Fluxes without warnings. */
    public Fluxes(
            double frictionVelocity,
            double heatFlux,
            double kineticEnergy,
            double temperature,
            double obukhovLength,
            Set<Reason> excluded) {
        this(frictionVelocity, heatFlux, kineticEnergy, temperature, obukhovLength, excluded, Set.of());
    }

    /**
     * The constants of the Obukhov length.
     *
     * @param gravity m/s²
     * @param neutralLength m of Obukhov length, of either sign, beyond which the air is neutral
     */
    public record Options(double vonKarman, double gravity, double neutralLength) {
        public static final Options DEFAULT = new Options(0.4, 9.81, 500);
    }

    /** The stability class of the surface layer. */
    public enum Stability {
        STABLE,
        UNSTABLE,
        NEUTRAL,
        UNKNOWN
    }

    /**
     * The fluxes of one window.
     *
     * @param pressure Pa; NaN takes the potential temperature to be the temperature
     */
    public static Fluxes of(SonicWindow window, double pressure, Options options) {
        return of(window, pressure, options, Trace.OFF);
    }

    /** The same. The collector gets their evidence. */
    public static Fluxes of(SonicWindow window, double pressure, Options options, EvidenceCollector collector) {
        Trace trace = new Trace();
        window.explain(trace);
        Fluxes fluxes = of(window, pressure, options, trace);
        trace.addTo(collector, fluxes.excluded, fluxes.warnings);
        return fluxes;
    }

    private static Fluxes of(SonicWindow window, double pressure, Options options, Trace trace) {
        Set<Reason> excluded = EnumSet.noneOf(Reason.class);
        excluded.addAll(window.excluded());
        excluded.remove(Reason.CALM);
        if (trace.isOn()) {
            FluxPlots.show(window, excluded.isEmpty(), trace);
        }
        if (!excluded.isEmpty()) {
            return without(excluded);
        }
        SonicSeries flow = window.rotated();
        Covariance uw = Covariance.of(flow.u(), flow.w());
        Covariance vw = Covariance.of(flow.v(), flow.w());
        double energy = (uw.varianceX() + vw.varianceX() + uw.varianceY()) / 2;
        if (!(uw.varianceY() > 0 && Double.isFinite(energy))) {
            return without(Set.of(
                    trace.reason(Reason.NOISE, "The variance of w is {} m²/s², so there is no flux.", uw.varianceY())));
        }
        double friction = Math.sqrt(Math.hypot(uw.value(), vw.value()));
        boolean suspect = VerticalAxis.isSuspect(window, flow, trace);
        Set<Warning> warnings = suspect ? Set.of(Warning.SUSPECT_W) : Set.of();
        Covariance heat = Covariance.of(flow.temperature(), flow.w());
        if (!window.isCoveredBy(heat.samples())) {
            trace.remark(
                    "There is no heat flux, since only {} of the window's {} samples have a temperature.",
                    heat.samples(),
                    flow.size());
            return new Fluxes(friction, Double.NaN, energy, Double.NaN, Double.NaN, Set.of(), warnings);
        }
        double toPotential = pressure > 0 ? Math.pow(REFERENCE_PRESSURE / pressure, POISSON_EXPONENT) : 1;
        double heatFlux = toPotential * heat.value();
        if (toPotential != 1) {
            trace.remark(
                    "The heat flux is the covariance of w and temperature times {}, for the potential temperature.",
                    toPotential);
        }
        double length = -toPotential
                * heat.meanX()
                * Math.pow(friction, 3)
                / (options.vonKarman() * options.gravity() * heatFlux);
        boolean known = !suspect && Math.abs(length) <= Float.MAX_VALUE;
        return new Fluxes(friction, heatFlux, energy, heat.meanX(), known ? length : Double.NaN, Set.of(), warnings);
    }

    public Stability stability(Options options) {
        if (Double.isNaN(heatFlux) || !warnings.isEmpty()) {
            return Stability.UNKNOWN;
        }
        if (obukhovLength > 0 && obukhovLength <= options.neutralLength()) {
            return Stability.STABLE;
        }
        return obukhovLength <= 0 && obukhovLength > -options.neutralLength() ? Stability.UNSTABLE : Stability.NEUTRAL;
    }

    private static Fluxes without(Set<Reason> reasons) {
        return new Fluxes(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, reasons);
    }

    /** Moments over the slots in which both series are good. */
    private record Covariance(int samples, double meanX, double varianceX, double varianceY, double value) {

        static Covariance of(float[] x, float[] y) {
            int count = 0;
            double sumX = 0;
            double sumY = 0;
            for (int i = 0; i < x.length; i++) {
                if (!Float.isNaN(x[i] + y[i])) {
                    count++;
                    sumX += x[i];
                    sumY += y[i];
                }
            }
            double meanX = sumX / count;
            double meanY = sumY / count;
            double xx = 0;
            double yy = 0;
            double xy = 0;
            for (int i = 0; i < x.length; i++) {
                if (!Float.isNaN(x[i] + y[i])) {
                    xx += (x[i] - meanX) * (x[i] - meanX);
                    yy += (y[i] - meanY) * (y[i] - meanY);
                    xy += (x[i] - meanX) * (y[i] - meanY);
                }
            }
            return new Covariance(count, meanX, xx / count, yy / count, xy / count);
        }
    }
}
