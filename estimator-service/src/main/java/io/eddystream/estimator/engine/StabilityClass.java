package io.eddystream.estimator.engine;

import io.eddystream.schemas.Flux;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/**
 * A flux's class of stability, as the lidar application stores it.
 *
 * @param marked whether the flux has the warning {@code earlier-settings}
 */
record StabilityClass(String name, boolean marked) {
    private static final String MARK = "!";

    static Optional<StabilityClass> of(Flux flux) {
        return Optional.ofNullable(flux.getStability())
                .map(name -> new StabilityClass(name, ResultLevels.isMarked(flux)));
    }

    byte[] encode() {
        return (marked ? name + MARK : name).getBytes(StandardCharsets.UTF_8);
    }

    static StabilityClass decode(byte[] stored) {
        String text = new String(stored, StandardCharsets.UTF_8);
        return text.endsWith(MARK)
                ? new StabilityClass(text.substring(0, text.length() - MARK.length()), true)
                : new StabilityClass(text, false);
    }
}
