package io.eddystream.benchmarks.aggregate;

import io.eddystream.aggregate.store.Period;
import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.EpsilonProfile;
import io.eddystream.schemas.Flux;
import io.eddystream.schemas.MixingHeight;
import io.eddystream.schemas.MomentsLevel;
import io.eddystream.schemas.MomentsProfile;
import io.eddystream.schemas.Window;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.avro.Schema;

/** Results of a lidar, with ε every 30 s and the rest every 10 min, and of the sonic that classifies its site. */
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
    static final long LONG_STEP = 10 * Period.MINUTE;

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

    /** Every number of every level is filled and random. */
    MomentsProfile moments(long start, int heights) {
        List<MomentsLevel> levels = new ArrayList<>();
        for (int index = 0; index < heights; index++) {
            MomentsLevel level = new MomentsLevel();
            for (Schema.Field field : level.getSchema().getFields()) {
                if (field.schema().isUnion() && field.schema().getTypes().get(1).getType() == Schema.Type.FLOAT) {
                    level.put(field.pos(), (float) Math.exp(random.nextGaussian()));
                }
            }
            level.setHeight(100.0 + 30 * index);
            level.setUw((float) random.nextGaussian());
            level.setVerticalSkewness((float) random.nextGaussian());
            level.setWindDirection(random.nextFloat(360));
            level.setSnr(random.nextFloat(-25, 5));
            level.setExcluded(List.of());
            level.setWarnings(List.of());
            levels.add(level);
        }
        return new MomentsProfile(window("lidar", "variances", start, LONG_STEP), levels);
    }

    MixingHeight mixingHeight(long start) {
        float height = random.nextFloat(100, 2000);
        Window window = window("lidar", "mixing-height", start, LONG_STEP);
        return new MixingHeight(window, height, height - 30, height + 30, "found", List.of(), List.of());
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
