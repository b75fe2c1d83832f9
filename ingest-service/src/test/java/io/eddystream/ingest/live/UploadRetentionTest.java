package io.eddystream.ingest.live;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.ingest.batch.InputFile;
import io.eddystream.platform.network.NetworkFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UploadRetentionTest {
    private static final int KIB = 1024;

    @TempDir
    Path folder;

    private KeptUploads uploads;
    private UploadRetention retention;

    @BeforeEach
    void keepOneMibForTenDays() {
        String network =
                "sites: [{id: s, upload-retention: 10, upload-storage: 1, instruments: [{id: i, model: csat3}]}]";
        uploads = new KeptUploads(folder.resolve("state"));
        retention = new UploadRetention(
                uploads, NetworkFile.parse(network, folder).sites().get(0));
    }

    @Test
    void theOldestGoFirstWhicheverInstrumentHasThem() throws IOException {
        keep("removed", "z", 400 * KIB, 3);
        keep("i", "b", 400 * KIB, 2);
        assertThat(names("removed")).containsExactly("z");
        keep("i", "a", 400 * KIB, 1);
        assertThat(names("removed")).isEmpty();
        assertThat(names("i")).containsExactly("a", "b");
    }

    @Test
    void aFileOverTheLimitPushesOutNoOther() throws IOException {
        keep("i", "a", 400 * KIB, 2);
        keep("i", "large", 1025 * KIB, 1);
        assertThat(names("i")).containsExactly("a");
    }

    @Test
    void aReplacedFileCountsOnce() throws IOException {
        keep("i", "a", 400 * KIB, 4);
        keep("i", "b", 400 * KIB, 3);
        keep("i", "b", 400 * KIB, 2);
        assertThat(names("i")).containsExactly("a", "b");
    }

    @Test
    void filesExpireByTheirArrival() throws IOException {
        keep("i", "a", 1, 11);
        keep("i", "b", 1, 9);
        retention.apply();
        assertThat(names("i")).containsExactly("b");
    }

    private void keep(String instrument, String source, int bytes, int daysAgo) throws IOException {
        Path file = uploads.keep("s", instrument, source, Files.write(uploads.newDraft(), new byte[bytes]));
        Files.setLastModifiedTime(file, FileTime.from(Instant.now().minus(Duration.ofDays(daysAgo))));
        retention.added(bytes);
    }

    private List<String> names(String instrument) {
        return uploads.files("s", instrument).stream().map(InputFile::name).toList();
    }
}
