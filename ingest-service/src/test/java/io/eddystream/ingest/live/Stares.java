package io.eddystream.ingest.live;

import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.Packed;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** Halo stares of one gate, with a ray every 10 s from noon whose velocity is its number. */
final class Stares {
    static final String TOKEN = "0123456789abcdef";
    static final String HEADER = """
            Filename:\ta.hpl
            System ID:\t1
            Number of gates:\t1
            Range gate length (m):\t30.0
            Gate length (pts):\t10
            Pulses/ray:\t10000
            Start time:\t20240610 12:00:00.00
            ****
            """;

    private Stares() {}

    static Network network(Path folder) {
        return NetworkFile.parse("""
                sites:
                  - id: s
                    upload-token: %s
                    upload-limit: 1
                    instruments: [{id: halo, model: halo-streamline, files: 'in/*.hpl*'}]
                  - id: closed
                    instruments: [{id: halo, model: halo-streamline}]
                """.formatted(TOKEN), folder);
    }

    static String rays(int from, int to) {
        StringBuilder text = new StringBuilder();
        for (int ray = from; ray < to; ray++) {
            text.append(String.format(Locale.ROOT, "%.8f 0.00 90.00\n0 %d 1.5 1E-6\n", 12 + ray / 360.0, ray));
        }
        return text.toString();
    }

    static String file(int from, int to) {
        return HEADER + rays(from, to);
    }

    static List<Integer> numbers(int from, int to) {
        return IntStream.range(from, to).boxed().toList();
    }

    /** The numbers of the rays that stand once each block has replaced any earlier one of its identity. */
    static List<Integer> standing(Collection<LidarBlock> sent) {
        Map<Object, LidarBlock> latest = new HashMap<>();
        sent.forEach(block -> latest.put(Keys.ofScreening(block.getId()), block));
        return latest.values().stream()
                .flatMap(block -> block.getGroups().stream())
                .map(group -> Packed.floats(group.getVelocity()))
                .flatMap(velocity -> IntStream.range(0, velocity.length).mapToObj(i -> (int) velocity[i]))
                .distinct()
                .sorted()
                .toList();
    }
}
