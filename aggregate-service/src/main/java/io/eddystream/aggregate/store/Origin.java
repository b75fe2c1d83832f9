package io.eddystream.aggregate.store;

/**
 * What made a result.
 *
 * @param version the release and commit, such as "0.2.0+1a2b3c4"
 * @param settings those that the network file gave, as {@code name=value} with blanks between them
 */
public record Origin(String version, String settings) {
    /** The origin of a result that states none, since release 0.1.0 made it. */
    public static final Origin FIRST_RELEASE = new Origin("0.1.0", "");

    /** @param version empty in a record of release 0.1.0 */
    static Origin of(String version, String settings) {
        return new Origin(version.isEmpty() ? FIRST_RELEASE.version : version, settings);
    }
}
