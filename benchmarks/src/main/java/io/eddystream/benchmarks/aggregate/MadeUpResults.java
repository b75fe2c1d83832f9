package io.eddystream.benchmarks.aggregate;

import io.eddystream.aggregate.store.Period;
import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.EpsilonProfile;
import io.eddystream.schemas.Flux;
import io.eddystream.schemas.Window;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Results of a lidar every 30 s, and of the sonic that classifies its site. */
final class MadeUpResults {
    static final Network NETWORK = NetworkFile.parse("""
            sites:
              - id: site
                latitude: 40
                longitude: -105
                instruments:
                  - {id: sonic, model: csat3, height: 10}
                  - {id: lidar, model: halo-streamline}
            """, Path.of("."));
    static final long START = Instant.parse("2023-01-01T00:00:00Z").toEpochMilli();
    static final long STEP = 30_000;

    private final SplittableRandom random = new SplittableRandom(1);

    EpsilonProfile epsilon(long start, int heights) {
        List<EpsilonLevel> levels =
                IntStream.range(0, heights).mapToObj(this::level).toList();
        return new EpsilonProfile(window("lidar", "lidar-variance", start, STEP), levels);
    }

    private static Window window(String instrument, String method, long start, long length) {
        return new Window(
                "site",
                instrument,
                method,
                Instant.ofEpochMilli(start),
                Instant.ofEpochMilli(start + length),
                "constant=0.52");
    }

    /** One in ten is excluded, and every number is random, which is the worst case for compression. */
    private EpsilonLevel level(int index) {
        EpsilonLevel level = new EpsilonLevel();
        level.setHeight(100.0 + 30 * index);
        level.setScan("stare");
        level.setWarnings(List.of());
        level.setExcluded(random.nextInt(10) == 0 ? List.of("noise") : List.of());
        level.setWindSpeed(random.nextFloat(20));
        level.setWindDirection(random.nextFloat(360));
        if (level.getExcluded().isEmpty()) {
            float epsilon = (float) Math.exp(2 * random.nextGaussian() - 7);
            level.setEpsilon(epsilon);
            level.setEpsilonLow(epsilon / 2);
            level.setEpsilonHigh(epsilon * 2);
            level.setSamples(random.nextInt(20, 300));
            level.setSampleLength(random.nextFloat(20, 300));
            level.setNoiseVariance(random.nextFloat(0.03f));
        }
        return level;
    }

    Flux flux(long start) {
        Flux flux = new Flux();
        float length = (float) (300 * random.nextGaussian());
        flux.setWindow(window("sonic", "flux", start, 30 * Period.MINUTE));
        flux.setObukhovLength(length);
        flux.setStability(Math.abs(length) > 500 ? "neutral" : length > 0 ? "stable" : "unstable");
        flux.setExcluded(List.of());
        flux.setWarnings(List.of());
        return flux;
    }
}
