package io.eddystream.app.simulation;

import io.eddystream.platform.network.ConfigurationException;
import io.eddystream.platform.network.Value;

/** Refuses an option's value before any file is written. */
final class OptionChecks {
    private OptionChecks() {}

    static void check(String option, double value, double low, double high) {
        if (!(value >= low && value <= high)) {
            throw new ConfigurationException(
                    option + " must be between " + Value.plain(low) + " and " + Value.plain(high));
        }
    }
}
