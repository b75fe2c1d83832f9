package io.eddystream.estimator.sonic;

import io.eddystream.estimator.Fields;
import io.eddystream.estimator.Input;
import io.eddystream.estimator.Job;
import io.eddystream.estimator.Reach;
import io.eddystream.platform.analysis.SonicSettings;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.methods.QcOptions;
import io.eddystream.platform.methods.SonicMethods;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Flux;
import io.eddystream.schemas.Weather;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.sonic.Fluxes;
import io.eddystream.turbulence.sonic.MeanWind;
import io.eddystream.turbulence.sonic.SonicWindow;
import io.eddystream.turbulence.sonic.WeatherStations;
import java.util.Locale;
import java.util.Map;

/** Runs {@code flux}, with the pressure and temperatures of the site's weather stations. */
final class FluxEstimator implements SonicEstimator {
    @Override
    public Method method() {
        return SonicMethods.FLUX;
    }

    @Override
    public SonicWindows windows(Settings options) {
        return SonicWindows.every(options.get(SonicMethods.Flux.WINDOW));
    }

    @Override
    public Map<Input, Reach> reach(Setup setup) {
        Reach reach = windows(setup.options(method())).reach(setup);
        return Map.of(Input.SAMPLES, reach, Input.WEATHER, reach);
    }

    @Override
    public void report(Job job, Span span, SonicWindow window) {
        Fluxes.Options constants = SonicSettings.flux(job.options());
        WeatherStations stations = new WeatherStations(
                job.weather(span).stream().map(FluxEstimator::observation).toList(), span.start(), span.end());
        double height = window.mount().height();
        double pressure = stations.pressure(height);
        Fluxes fluxes = job.evidence(method())
                .filter(collector -> collector.wantsWindow(span.start(), span.end()))
                .map(collector -> Fluxes.of(window, pressure, constants, collector))
                .orElseGet(() -> Fluxes.of(window, pressure, constants));
        Fluxes.Stability stability = fluxes.stability(constants);
        MeanWind wind = window.wind();
        double speed = Math.hypot(wind.u(), wind.v());

        Flux flux = new Flux();
        flux.setHeight(Double.isNaN(height) ? null : Fields.height(height));
        flux.setFrictionVelocity(Fields.number(fluxes.frictionVelocity()));
        flux.setHeatFlux(Fields.number(fluxes.heatFlux()));
        flux.setTke(Fields.number(fluxes.kineticEnergy()));
        flux.setObukhovLength(Fields.number(fluxes.obukhovLength()));
        flux.setStability(
                stability == Fluxes.Stability.UNKNOWN ? null : stability.name().toLowerCase(Locale.ROOT));
        flux.setSamples(wind.samples());
        flux.setExcluded(Fields.reasons(fluxes.excluded()));
        flux.setWarnings(Fields.warnings(fluxes.warnings()));
        if (!fluxes.excluded().contains(Reason.TOO_FEW_SAMPLES)) {
            flux.setWindSpeed(Fields.number(speed));
            flux.setWindDirection(Fields.direction(window.direction()));
        }
        if (fluxes.excluded().isEmpty()) {
            double coverage = job.setup().qc().get(QcOptions.COVERAGE);
            flux.setBulkRichardson(Fields.number(stations.richardson(height, speed, coverage, constants.gravity())));
            flux.setMeanU(Fields.number(wind.u()));
            flux.setMeanV(Fields.number(wind.v()));
            flux.setMeanW(Fields.number(wind.w()));
        }
        job.reportFlux(span, flux);
    }

    private static WeatherStations.Observation observation(Weather weather) {
        return new WeatherStations.Observation(
                weather.getId().getInstrument(),
                Fields.orNaN(weather.getHeight()),
                weather.getPeriod().getStart().toEpochMilli(),
                weather.getPeriod().getEnd().toEpochMilli(),
                Fields.orNaN(weather.getPressure()),
                Fields.orNaN(weather.getTemperature()),
                Fields.orNaN(weather.getWindSpeed()));
    }
}
