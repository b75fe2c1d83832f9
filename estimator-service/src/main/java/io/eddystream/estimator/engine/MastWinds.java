package io.eddystream.estimator.engine;

import io.eddystream.platform.methods.LidarMethods;
import io.eddystream.schemas.Flux;
import io.eddystream.schemas.Weather;
import io.eddystream.schemas.WindLevel;
import io.eddystream.schemas.WindProfile;
import io.eddystream.schemas.Window;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The wind of a sonic or a weather station, as a profile of one level. */
final class MastWinds {
    private MastWinds() {}

    /** Empty if the window is excluded, as in the tower's wake, or if its wind is in doubt. The warning {@code earlier-settings} is passed on. */
    static Optional<WindProfile> of(Flux flux) {
        boolean marked = ResultLevels.isMarked(flux);
        if (!flux.getExcluded().isEmpty() || flux.getWarnings().size() > (marked ? 1 : 0)) {
            return Optional.empty();
        }
        // Without the version and settings, so that the same wind is no change.
        Window own = flux.getWindow();
        Window window =
                new Window(own.getSite(), own.getInstrument(), own.getMethod(), own.getStart(), own.getEnd(), "");
        Optional<WindProfile> wind = profile(window, flux.getHeight(), flux.getWindSpeed(), flux.getWindDirection());
        wind.ifPresent(profile -> ResultLevels.setMarked(profile, marked));
        return wind;
    }

    static Optional<WindProfile> of(Weather weather) {
        Window window = new Window(
                weather.getId().getSite(),
                weather.getId().getInstrument(),
                LidarMethods.WIND.name(),
                weather.getPeriod().getStart(),
                weather.getPeriod().getEnd(),
                "");
        return profile(window, weather.getHeight(), weather.getWindSpeed(), weather.getWindDirection());
    }

    private static Optional<WindProfile> profile(
            Window window, @Nullable Double height, @Nullable Number speed, @Nullable Number direction) {
        if (height == null || speed == null) {
            return Optional.empty();
        }
        WindLevel level = new WindLevel();
        level.setHeight(height);
        level.setWindSpeed(speed.floatValue());
        level.setWindDirection(direction == null ? null : direction.floatValue());
        level.setExcluded(List.of());
        level.setWarnings(List.of());
        return Optional.of(new WindProfile(window, List.of(level)));
    }
}
