package io.eddystream.aggregate.api;

import static io.eddystream.aggregate.Requests.query;
import static io.eddystream.aggregate.Results.HOUR;
import static io.eddystream.aggregate.Results.T0;
import static io.eddystream.aggregate.Results.epsilon;
import static io.eddystream.aggregate.Results.level;
import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.aggregate.Requests;
import io.eddystream.aggregate.Results;
import io.eddystream.aggregate.TestTopology;
import io.eddystream.aggregate.export.Destination;
import io.eddystream.aggregate.export.NetcdfFiles;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.Page;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a request reads from the store, and so which instances it needs. */
class StoreReadsTest {
    private record Read(String site, Page page) {}

    private final TestTopology topology = new TestTopology();
    private final List<Read> reads = new ArrayList<>();
    private final Archive archive = new Archive(Results.NETWORK, (site, range, part) -> {
        Page page = topology.archive().shelf().page(site, range, part);
        reads.add(new Read(site, page));
        return page;
    });

    @AfterEach
    void close() {
        topology.close();
    }

    private void store(String series) {
        topology.send(epsilon(series, T0, HOUR, level(100.0, 0.01)));
    }

    @Test
    void anExportOfNamedSitesReadsNoOther() {
        List.of("plain/lidar/probe-fit", "hill/mast/probe-fit", "gone/mast/probe-fit")
                .forEach(this::store);

        ExportEndpoint.choose(archive, query("site=gone,hill")).writeZip(new ByteArrayOutputStream());
        String provenance = Requests.text(ExportEndpoint.provenance(archive, query("site=gone,hill")));

        assertThat(reads).map(Read::site).containsOnly("gone", "hill");
        assertThat(provenance).containsSubsequence("\"id\": \"hill\"", "\"id\": \"gone\"");
    }

    /** The live stream needs nothing else, so it answers during a rebalance. */
    @Test
    void aFilterReadsTheStoreOnlyForANameThatIsNotConfigured() {
        store("gone/old/retired");

        for (String parameters : List.of("", "site=hill", "instrument=lidar&method=probe-fit")) {
            new NameResolver(archive, query(parameters)).filter();
        }
        assertThat(reads).isEmpty();

        Filter stored = new NameResolver(archive, query("instrument=old&method=retired")).filter();
        assertThat(stored.instruments()).containsExactly("old");
    }

    @Test
    void theNetcdfFilesOfAnInstrumentShareOneListOfItsFiles(@TempDir Path folder) {
        List.of("probe-fit", "cone-structure", "lidar-variance").forEach(method -> store("plain/lidar/" + method));
        topology.send(Results.hourlyFile("plain/lidar", "first.hpl", T0));

        NetcdfFiles.write(archive, Filter.ALL, Destination.folder(folder));

        assertThat(reads)
                .flatMap(read -> read.page().entries())
                .filteredOn(entry -> new String(entry.value(), StandardCharsets.ISO_8859_1).contains("first.hpl"))
                .hasSize(1);
    }
}
