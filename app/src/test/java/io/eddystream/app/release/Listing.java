package io.eddystream.app.release;

import io.eddystream.schemas.Topic;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;

/** The parts of this build's interface. Each is a list of lines, and a later release must still have every line. */
enum Listing {
    JAVA,
    COMMANDS,
    NETWORK_KEYS,
    TOPICS,
    ROUTES,
    COLUMNS;

    String fileName() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-') + ".txt";
    }

    /** @param scratch an empty folder */
    Collection<String> lines(Path scratch) throws Exception {
        return switch (this) {
            case JAVA -> JavaListing.lines();
            case COMMANDS -> CommandListing.lines();
            case NETWORK_KEYS -> NetworkKeyListing.lines();
            case TOPICS ->
                Arrays.stream(Topic.values())
                        .map(topic -> Topic.DEFAULT_PREFIX + topic.label() + " " + topic.content())
                        .toList();
            case ROUTES -> RouteListing.lines(scratch);
            case COLUMNS -> ColumnListing.lines(scratch);
        };
    }
}
