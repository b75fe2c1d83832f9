package io.eddystream.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class FairWeatherTest {
    @Test
    void shearChangesSignAtTheJetsNoseWhereEpsilonIsLeast() {
        Weather weather = new FairWeather(0, 1, 8, 0);
        Instant night = Instant.parse("2024-06-02T02:00:00Z");
        assertThat(weather.at(night, 100).shear().gamma()).isGreaterThan(3);
        assertThat(weather.at(night, 360).shear().gamma()).isLessThan(-3);
        assertThat(weather.at(night, 262).epsilon())
                .isLessThan(weather.at(night, 160).epsilon() / 10)
                .isLessThan(weather.at(night, 360).epsilon() / 2);
        assertThat(weather.at(night.plus(Duration.ofHours(10)), 100).shear().gamma())
                .isBetween(0.0, 1.0);
    }

    @Test
    void everyDayIsConvectiveAndEveryNightHasAJet() {
        Weather weather = new FairWeather(15, 1, 8, 0);
        for (int day = 0; day < 60; day++) {
            Instant midnight = Instant.parse("2024-06-01T00:00:00Z").plus(Duration.ofDays(day));
            Instant night = midnight.plus(Duration.ofHours(1));
            Instant noon = midnight.plus(Duration.ofHours(12));
            assertThat(weather.at(noon, 100).obukhovLength()).isBetween(-500.0, 0.0);
            assertThat(weather.at(night, 100).obukhovLength()).isBetween(0.0, 500.0);
            assertThat(weather.at(noon, 400).epsilon())
                    .isGreaterThan(10 * weather.at(night, 400).epsilon());
            assertThat(weather.at(night, 260).wind().speed())
                    .isGreaterThan(weather.at(night, 580).wind().speed() + 4);
        }
    }
}
