package io.eddystream.app.release;

import io.eddystream.app.Folders;
import java.nio.file.Files;
import java.nio.file.Path;

/** Records the build on the class path and in {@code target} as a release. {@code .ci/record-release} runs it. */
final class ReleaseRecorder {
    private ReleaseRecorder() {}

    /** @param arguments the release's folder, which must not exist yet */
    public static void main(String[] arguments) throws Exception {
        Release release = new Release(Files.createDirectory(Path.of(arguments[0])));
        Path scratch = Files.createTempDirectory("eddystream-release");
        try {
            for (Listing listing : Listing.values()) {
                Path own = Files.createDirectory(scratch.resolve(listing.name()));
                Files.write(release.file(listing), listing.lines(own));
            }
            DataFolderRecorder.record(scratch, release.archive());
        } finally {
            Folders.delete(scratch);
        }
    }
}
