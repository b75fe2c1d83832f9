package io.eddystream.aggregate;

import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Conflict;
import io.eddystream.platform.network.Site;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** What the service tells its operator. The tasks of an instance share one. */
final class Notices {
    private final Consumer<String> log;

    /** A task starts again after each rebalance, and must not repeat itself. */
    private final Set<String> named = ConcurrentHashMap.newKeySet();

    Notices(Consumer<String> log) {
        this.log = log;
    }

    void conflict(String site, String instrument, Conflict conflict) {
        say(site + "/" + instrument + ": " + conflict.file() + " and " + conflict.other()
                + " have different samples for " + conflict.first()
                + ", so results there mix the two; check the clock, 'rate' and 'files', or remove the wrong file with"
                + " 'eddystream forget'");
    }

    /** Names a stored site, or those of its instruments and levels, that the network file lacks. */
    void unconfigured(Archive archive, String site) {
        Optional<Site> configured = archive.network().site(site);
        if (configured.isEmpty()) {
            unconfigured("site " + site);
        } else {
            archive.storedInstruments(site).stream()
                    .filter(id -> configured.get().named(id).isEmpty())
                    .forEach(id -> unconfigured(site + "/" + id));
        }
    }

    private void unconfigured(String name) {
        if (named.add(name)) {
            say(name + " is no longer in the network file. Its stored results stay; to remove them, use"
                    + " 'eddystream forget'");
        }
    }

    /** A name must not start a line of its own in the log. */
    private void say(String text) {
        log.accept(text.replaceAll("[\\p{Cc}\\p{Cf}]", "?"));
    }
}
