package io.eddystream.aggregate;

import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.EpsilonProfile;
import io.eddystream.schemas.FileOutcome;
import io.eddystream.schemas.Flux;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.MixingHeight;
import io.eddystream.schemas.MomentsLevel;
import io.eddystream.schemas.MomentsProfile;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Topic;
import io.eddystream.schemas.WindLevel;
import io.eddystream.schemas.WindProfile;
import io.eddystream.schemas.Window;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** A small network, and results for it. */
public final class Results {
    public static final String NETWORK_FILE = """
            name: Test range
            simulated: true
            sites:
              - id: plain
                latitude: 40
                longitude: -105
                instruments:
                  - {id: north, model: csat3, height: 10, level: ten}
                  - {id: south, model: csat3, height: 10, level: ten}
                  - {id: top, model: csat3, height: 100}
                  - {id: lidar, model: halo-streamline}
              - id: hill
                altitude: 1655
                latitude: 40.1
                longitude: -105
                instruments:
                  - {id: mast, model: csat3, height: 10}
              - id: nowhere
                instruments:
                  - {id: mast, model: csat3}
            """;
    public static final Network NETWORK = network(NETWORK_FILE);
    public static final long T0 = time("2024-06-01T00:00:00Z");
    public static final long MINUTE = 60_000;
    public static final long HOUR = 60 * MINUTE;

    /** A record on a topic. */
    public record Input(Topic topic, String key, byte[] value) {
        public Input withdrawn() {
            return new Input(topic, key, null);
        }
    }

    private Results() {}

    public static Network network(String text) {
        return NetworkFile.parse(text, Path.of("."));
    }

    public static long time(String iso) {
        return Instant.parse(iso).toEpochMilli();
    }

    public static Window window(String series, long start, long length) {
        String[] names = series.split("/");
        return new Window(
                names[0], names[1], names[2], Instant.ofEpochMilli(start), Instant.ofEpochMilli(start + length), "a=1");
    }

    public static EpsilonLevel level(Double height, double epsilon) {
        return level(height, epsilon, 5, 270);
    }

    public static EpsilonLevel level(Double height, double epsilon, double speed, double direction) {
        EpsilonLevel level = excluded(height);
        level.setEpsilon((float) epsilon);
        level.setWindSpeed((float) speed);
        level.setWindDirection((float) direction);
        return level;
    }

    public static EpsilonLevel excluded(Double height, String... reasons) {
        EpsilonLevel level = new EpsilonLevel();
        level.setHeight(height);
        level.setExcluded(List.of(reasons));
        level.setWarnings(List.of());
        return level;
    }

    public static Input epsilon(String series, long start, long length, EpsilonLevel... levels) {
        Window window = window(series, start, length);
        Topic topic = series.contains("/lidar/") ? Topic.EPSILON_LIDAR : Topic.EPSILON_SONIC;
        return new Input(topic, Keys.of(window), Records.encode(new EpsilonProfile(window, List.of(levels))));
    }

    /** A result of epsilon with an origin. The others count as those of release 0.1.0. */
    public static Input madeBy(String version, String settings, Input input) {
        EpsilonProfile profile = (EpsilonProfile) Records.decode(input.value());
        profile.getWindow().setVersion(version);
        profile.getWindow().setSettings(settings);
        return new Input(input.topic(), input.key(), Records.encode(profile));
    }

    /** The outcome of a sound file of 1000 bytes, whose checksum is all sevens. */
    public static Input hourlyFile(String instrument, String name, long start) {
        String[] names = instrument.split("/");
        FileOutcome file = new FileOutcome(
                names[0],
                names[1],
                name,
                "toa5",
                60L,
                "ok",
                List.of(),
                1000L,
                "7".repeat(64),
                Instant.ofEpochMilli(start),
                Instant.ofEpochMilli(start + HOUR));
        return new Input(Topic.RAW_FILES, Keys.of(file), Records.encode(file));
    }

    /** A flux over half an hour. A length of NaN stands for a boom in the tower's wake. */
    public static Input flux(String instrument, long start, double obukhovLength) {
        Flux flux = new Flux();
        flux.setWindow(window(instrument + "/flux", start, 30 * MINUTE));
        flux.setHeight(10.0);
        flux.setWarnings(List.of());
        flux.setExcluded(Double.isNaN(obukhovLength) ? List.of("tower-wake") : List.of());
        if (!Double.isNaN(obukhovLength)) {
            flux.setObukhovLength((float) obukhovLength);
            flux.setStability(Math.abs(obukhovLength) > 500 ? "neutral" : obukhovLength > 0 ? "stable" : "unstable");
        }
        return new Input(Topic.FLUX, Keys.of(flux.getWindow()), Records.encode(flux));
    }

    /** The same, with a friction velocity and warnings. */
    public static Input flux(
            String instrument, long start, double obukhovLength, double friction, List<String> warnings) {
        Input plain = flux(instrument, start, obukhovLength);
        Flux flux = (Flux) Records.decode(plain.value());
        flux.setFrictionVelocity((float) friction);
        flux.setWarnings(warnings);
        return new Input(plain.topic(), plain.key(), Records.encode(flux));
    }

    /**
     * Ten minutes of the lidar's mixing height. One that is found has a bracket of 50 m each way.
     *
     * @param outcome a status, or a reason for exclusion
     */
    public static Input mixingHeight(long start, String outcome, float metres) {
        Window window = window("plain/lidar/mixing-height", start, 10 * MINUTE);
        List<String> none = List.of();
        MixingHeight height = switch (outcome) {
            case "found" -> new MixingHeight(window, metres, metres - 50, metres + 50, outcome, none, none);
            case "above-range" -> new MixingHeight(window, null, metres, null, outcome, none, none);
            case "below-first-gate" -> new MixingHeight(window, null, null, metres, outcome, none, none);
            default -> new MixingHeight(window, null, null, null, null, List.of(outcome), none);
        };
        return new Input(Topic.MIXING_HEIGHT, Keys.of(window), Records.encode(height));
    }

    /** Ten minutes of the lidar's wind at 100, 200, ... m. */
    public static Input wind(long start, double... speeds) {
        List<WindLevel> levels = new ArrayList<>();
        for (double speed : speeds) {
            levels.add(new WindLevel(100.0 * (levels.size() + 1), (float) speed, 180f, null, null, 60, List.of()));
        }
        Window window = window("plain/lidar/wind", start, 10 * MINUTE);
        return new Input(Topic.WIND, Keys.of(window), Records.encode(new WindProfile(window, levels)));
    }

    /** A level with a variance of w. NaN stands for one that is excluded as noise. */
    public static MomentsLevel variances(double height, double vertical) {
        MomentsLevel level = new MomentsLevel();
        level.setHeight(height);
        level.setVerticalVariance(Double.isNaN(vertical) ? null : (float) vertical);
        level.setExcluded(Double.isNaN(vertical) ? List.of("noise") : List.of());
        level.setWarnings(List.of());
        return level;
    }

    /** Ten minutes of moments. */
    public static Input moments(String series, long start, MomentsLevel... levels) {
        Window window = window(series, start, 10 * MINUTE);
        return new Input(Topic.MOMENTS, Keys.of(window), Records.encode(new MomentsProfile(window, List.of(levels))));
    }
}
