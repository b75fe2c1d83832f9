package io.eddystream.platform.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Holds the docs' tables of network-file keys to the declarations. */
class KeysInDocsTest {
    private static final String PAGE = "network-file.md";

    @Test
    void theNetwork() throws IOException {
        assertThat(new DocumentedKeys().read(PAGE, "Network").differences(List.of(), NetworkFile.ROOT_NAMES, Map.of()))
                .isEmpty();
    }

    @Test
    void sites() throws IOException {
        assertThat(new DocumentedKeys().read(PAGE, "Sites").differences(SiteKeys.ALL, NetworkFile.SITE_NAMES, Map.of()))
                .isEmpty();
    }

    @Test
    void sonicsAndWeatherStations() throws IOException {
        DocumentedKeys docs = new DocumentedKeys()
                .read("formats-sonic.md", "Keys of the network file")
                .read(PAGE, "Instruments")
                .read(PAGE, "Keys of a sonic");

        assertThat(differences(docs, Kind.SONIC, Kind.MET)).isEmpty();
    }

    @Test
    void lidars() throws IOException {
        DocumentedKeys docs = new DocumentedKeys()
                .read("formats-lidar.md", "Probe settings")
                .read(PAGE, "Instruments")
                .read(PAGE, "Keys of a lidar");

        assertThat(differences(docs, Kind.LIDAR)).isEmpty();
    }

    private static List<String> differences(DocumentedKeys docs, Kind... kinds) {
        List<Key<?>> keys = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (Kind kind : kinds) {
            keys.addAll(InstrumentEntry.keys(kind));
            names.addAll(InstrumentEntry.names(kind));
        }
        return docs.differences(keys, names, Map.of());
    }
}
