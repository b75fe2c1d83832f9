package io.eddystream.simulator;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/** The air at each gate of each ray of a scan. Rays whose gates lie at the same heights share one array. */
final class GateAir {
    private final Air[][] byRay;

    GateAir(Lidar.Gates gates, Scan scan, DoubleFunction<Air> airByHeight) {
        Map<Double, Air[]> byTop = new HashMap<>();
        byRay = new Air[scan.rays().size()][];
        for (int n = 0; n < byRay.length; n++) {
            double elevation = scan.ray(n).elevation();
            byRay[n] = byTop.computeIfAbsent(gates.height(gates.count() - 1, elevation), top -> {
                Air[] air = new Air[gates.count()];
                Arrays.setAll(air, g -> airByHeight.apply(gates.height(g, elevation)));
                return air;
            });
        }
    }

    /** By gate, for the nth ray of a record. */
    Air[] along(int n) {
        return byRay[n % byRay.length];
    }

    Stream<Air> all() {
        return Arrays.stream(byRay).distinct().flatMap(Arrays::stream);
    }

    /** The air of the middle gate of the first ray, or of the first gate with turbulence if that has none. */
    Air typical() {
        Air middle = byRay[0][byRay[0].length / 2];
        return middle.epsilon() > 0
                ? middle
                : all().filter(air -> air.epsilon() > 0).findFirst().orElse(middle);
    }
}
