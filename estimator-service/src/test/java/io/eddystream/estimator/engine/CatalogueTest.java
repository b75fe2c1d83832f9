package io.eddystream.estimator.engine;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.eddystream.estimator.Estimator;
import io.eddystream.estimator.sonic.SonicEstimators;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Network;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class CatalogueTest {
    @Test
    void twoEstimatorsCannotShareATask() {
        Network network = new Network(Path.of(""), "", false, List.of());
        Estimator first = SonicEstimators.ALL.get(0);
        assertThatThrownBy(() -> new Catalogue(network, Kind.SONIC, List.of(first, first), method -> true))
                .hasMessageContaining("sonic-structure");
    }
}
