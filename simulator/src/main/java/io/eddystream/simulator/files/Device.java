package io.eddystream.simulator.files;

import io.eddystream.simulator.Weather;
import java.nio.file.Path;
import java.util.List;

/** An instrument with its logger: a {@link Boom}, a {@link MetStation}, a {@link Halo} or a {@link Windcube}. */
public interface Device {
    String id();

    /** The pattern that its files match within its folder. */
    String pattern();

    /** Its model and other settings, as {@code key: value} lines of the network file. */
    List<String> settings();

    /** The heights at which it measures turbulence, m. */
    double[] heights();

    /** See {@link Simulation} for the seed and the detail. */
    Recorder recorder(Path folder, Weather weather, long seed, double detail);
}
