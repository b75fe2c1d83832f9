package io.eddystream.app.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A program that was written against a release keeps working. */
@Tag("checks")
class ReleasedInterfaceIT {
    @ParameterizedTest
    @EnumSource
    void nothingThatWasReleasedIsGone(Listing listing, @TempDir Path scratch) throws Exception {
        Set<String> today = Set.copyOf(listing.lines(scratch));
        assertThat(Release.all()).isNotEmpty();
        for (Release release : Release.all()) {
            List<String> released = Files.readAllLines(release.file(listing));
            assertThat(released).isNotEmpty();
            // An abstract method may get a default, and is listed as a member too.
            assertThat(released.stream()
                            .filter(line -> !today.contains(line) && !line.contains(JavaListing.MUST_IMPLEMENT)))
                    .as("gone from %s since %s", listing.fileName(), release)
                    .isEmpty();
        }
    }

    @Test
    void noReleasedTypeHasGainedAnAbstractMethod() throws Exception {
        Set<String> today = JavaListing.lines();
        for (Release release : Release.all()) {
            Set<String> released = Set.copyOf(Files.readAllLines(release.file(Listing.JAVA)));
            assertThat(today.stream()
                            .filter(line -> line.contains(JavaListing.MUST_IMPLEMENT) && !released.contains(line))
                            .filter(line -> released.contains(line.split(" ")[0] + " can be extended")))
                    .as("methods that need a default, since a program written against %s lacks them", release)
                    .isEmpty();
        }
    }
}
