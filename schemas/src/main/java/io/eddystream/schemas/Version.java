package io.eddystream.schemas;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** The version of this program, as its records and outputs state it. */
public final class Version {
    /** The version in pom.xml. */
    private static final String RELEASE = "0.2.0";

    private static final String CURRENT = RELEASE + "+" + commit();

    private Version() {}

    /**
     * The release and the commit, such as "0.2.0+1a2b3c4". It ends in ".dirty" if the code differed from that commit,
     * and the commit is "unknown" if the build could not tell it.
     */
    public static String current() {
        return CURRENT;
    }

    private static String commit() {
        try (InputStream written = Version.class.getResourceAsStream("commit.txt")) {
            return written == null ? "unknown" : new String(written.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
