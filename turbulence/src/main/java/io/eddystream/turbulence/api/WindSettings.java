package io.eddystream.turbulence.api;

import io.eddystream.turbulence.lidar.ScanRules;
import io.eddystream.turbulence.lidar.WindField;
import io.eddystream.turbulence.lidar.WindRetrieval;

/**
 * How a lidar's scans are recognised, how its wind is fitted, and how far that wind is interpolated or extrapolated for
 * a stare.
 *
 * @param window s of beam swinging in one fit
 * @param longestScan s that the slowest turn or sweep can take
 */
public record WindSettings(
        ScanRules scans, WindRetrieval.Settings fit, WindField.Reach reach, int window, int longestScan) {
    public static final WindSettings DEFAULT =
            new WindSettings(ScanRules.DEFAULT, WindRetrieval.Settings.DEFAULT, WindField.Reach.DEFAULT, 600, 600);

    public WindSettings {
        Arguments.within("window", window, 60, 3600, "s");
        Arguments.within("longestScan", longestScan, 30, 3600, "s");
    }

    /** The longest time, in milliseconds, by which a wind profile can start before a period that uses it. */
    public long before() {
        return after() + TimeRange.SECOND * Math.max(window, longestScan) / 2;
    }

    /** The longest time, in milliseconds, by which a wind profile can start after the end of a period that uses it. */
    public long after() {
        return Math.round(TimeRange.SECOND * reach.time());
    }
}
