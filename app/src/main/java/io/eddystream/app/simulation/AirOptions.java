package io.eddystream.app.simulation;

import io.eddystream.platform.network.ConfigurationException;
import io.eddystream.platform.network.Value;
import io.eddystream.simulator.Air;
import io.eddystream.simulator.FairWeather;
import io.eddystream.simulator.Weather;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

/** The options of {@code simulate} that describe the true state of the air. */
final class AirOptions {
    private static final double FRICTION_PER_SIGMA = 0.4;
    private static final List<String> STEADY = List.of(
            "--epsilon",
            "--integral-scale",
            "--wind-speed",
            "--wind-direction",
            "--heat-flux",
            "--shear",
            "--wind-gradient",
            "--unfrozen",
            "--intermittency");

    @Option(names = "--epsilon", paramLabel = "M2/S3", description = "The dissipation rate; 0 leaves only noise.")
    private double epsilon = 0.005;

    @Option(names = "--integral-scale", paramLabel = "M", description = "The longitudinal integral scale.")
    private double integralScale = 100;

    @Option(names = "--wind-speed", paramLabel = "M/S", description = "The mean wind; with shear, at 100 m.")
    private double windSpeed = 7;

    @Option(names = "--wind-direction", paramLabel = "DEG", description = "Where it blows from.")
    private double windDirection = 250;

    @Option(names = "--heat-flux", paramLabel = "KM/S", description = "Kinematic heat flux; negative in stable air.")
    private double heatFlux = 0.05;

    @Option(
            names = "--shear",
            paramLabel = "GAMMA",
            description = "Mann's shear parameter: about 3 in neutral air, negative if the wind falls with height.")
    private double shear;

    @Option(
            names = "--wind-gradient",
            paramLabel = "1/S",
            description = "The change of the wind with height at 100 m, if not the one that matches --shear.")
    private @Nullable Double windGradient;

    @Option(names = "--unfrozen", description = "Eddies sweep each other along, and decay as they pass.")
    private boolean unfrozen;

    @Option(
            names = "--intermittency",
            paramLabel = "SIGMA",
            description = "The standard deviation of the logarithm of the local dissipation rate.")
    private double intermittency;

    @Option(names = "--fair-weather", description = "Instead of steady air, a daily cycle with a night jet.")
    private boolean fair;

    Weather weather(ParseResult given) {
        if (!fair) {
            return Weather.steady(air());
        }
        for (String option : STEADY) {
            if (given.hasMatchedOption(option)) {
                throw new ConfigurationException("--fair-weather sets the air itself; leave out " + option);
            }
        }
        return new FairWeather(0, 1, 8, 0);
    }

    String truth() {
        if (fair) {
            return "a daily cycle with a night jet";
        }
        return String.format(
                        Locale.ROOT,
                        "epsilon %s m2/s3, integral scale %s m, sigma %.3f m/s, wind %s m/s from %s degrees",
                        Value.plain(epsilon),
                        Value.plain(integralScale),
                        Math.sqrt(air().variance()),
                        Value.plain(windSpeed),
                        Value.plain(windDirection))
                + departures();
    }

    /** How the air departs from isotropic, frozen and Gaussian turbulence, if it does. */
    private String departures() {
        Air air = air();
        StringBuilder text = new StringBuilder();
        if (air.windGradient() != 0) {
            text.append(String.format(Locale.ROOT, " at 100 m, wind gradient %.4f 1/s", air.windGradient()));
        }
        if (shear != 0) {
            text.append(String.format(
                    Locale.ROOT,
                    ", shear %s (sigma u, v, w %.3f, %.3f, %.3f m/s)",
                    Value.plain(shear),
                    air.sigmaU(),
                    air.sigmaV(),
                    air.sigmaW()));
        }
        if (unfrozen) {
            text.append(", unfrozen");
        }
        if (intermittency > 0) {
            text.append(", intermittency ").append(Value.plain(intermittency));
        }
        return text.toString();
    }

    private Air air() {
        OptionChecks.check("--epsilon", epsilon, 0, 1);
        OptionChecks.check("--integral-scale", integralScale, 0.5, 2000);
        OptionChecks.check("--wind-speed", windSpeed, 0.2, 35);
        OptionChecks.check("--wind-direction", windDirection, 0, 360);
        OptionChecks.check("--heat-flux", heatFlux, -0.5, 1);
        OptionChecks.check("--shear", shear, -5, 5);
        OptionChecks.check("--intermittency", intermittency, 0, 3);
        Air air = Air.of(epsilon, integralScale, windSpeed)
                .from(windDirection)
                .withShear(shear)
                .withIntermittency(intermittency);
        if (windGradient != null) {
            OptionChecks.check("--wind-gradient", windGradient, -0.5, 0.5);
            air = air.withWindGradient(windGradient, 100);
        }
        if (unfrozen) {
            air = air.unfrozen();
        }
        return air.withFluxes(FRICTION_PER_SIGMA * Math.sqrt(air.variance()), epsilon == 0 ? 0 : heatFlux);
    }
}
