package io.eddystream.platform.network;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The notice that some sites' sonics are not screened for rain. A lidar detects rain itself. */
public final class RainNotice {
    private RainNotice() {}

    /**
     * One line for all the sites that have a sonic and pass the test; empty if there are none.
     *
     * @param lack what those sites lack, such as {@code no rain gauge}
     */
    public static Optional<String> of(Network network, String lack, Predicate<Site> lacks) {
        List<String> sites = network.sites().stream()
                .filter(site -> !site.instruments(Kind.SONIC).isEmpty() && lacks.test(site))
                .map(Site::id)
                .toList();
        if (sites.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(lack + ", so precipitation is not screened for the sonics of "
                + (sites.size() == 1 ? "site " : "sites ") + String.join(", ", sites));
    }
}
