package io.eddystream.app;

import io.eddystream.ingest.batch.Batch;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.platform.network.SettingsTimeline;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Topic;
import io.eddystream.simulator.Air;
import io.eddystream.simulator.Weather;
import io.eddystream.simulator.files.Boom;
import io.eddystream.simulator.files.Halo;
import io.eddystream.simulator.files.MetStation;
import io.eddystream.simulator.files.Simulation;
import io.eddystream.simulator.files.Station;
import io.eddystream.simulator.files.Windcube;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.specific.SpecificRecordBase;

/** Simulated files that use every join of the pipeline: rain, a level of booms, stability, and another lidar's wind. */
record Campaign(Path networkFile, Network network) {
    static final double EPSILON = 0.004;
    static final Air AIR = Air.of(EPSILON, 60, 6).from(250).withFluxes(0.3, 0.1);
    static final Duration LENGTH = Duration.ofMinutes(70);
    /** With the margin of five minutes, the shower excludes minutes 47 to 59. */
    static final Duration RAIN_STARTS = Duration.ofMinutes(52);

    private static final String NETWORK = """
            sites:
              - id: tower
                latitude: 50
                longitude: 0
                instruments:
                  - {id: met, model: met-station, files: 'tower/met/*', qc: {rain-margin: 300}}
                  - {id: west, model: csat3, files: 'tower/west/*', height: 50, azimuth: 270, level: mast}
                  - {id: east, model: csat3, files: 'tower/east/*', height: 50, azimuth: 90, level: mast}
                  - id: stare
                    model: halo-streamline
                    files: 'tower/stare/*'
                    pulse-rate: 15000
                    methods:
                      lidar-variance:
                        sample-length: stability
                        stability-lengths: {stable: {100: 30}, unstable: {100: 90}}
                  - {id: blind, model: halo-streamline, files: 'tower/blind/*', pulse-rate: 15000, wind-from: stare}
              - id: ridge
                instruments:
                  - {id: profiler, model: windcube-v2, files: 'ridge/profiler/*'}
              - id: marsh
                instruments:
                  - {id: cone, model: halo-streamline, files: 'marsh/cone/*', pulse-rate: 15000}
                  - {id: sonic, model: csat3, files: 'marsh/sonic/*', height: 10, azimuth: 270}
            """;

    /** A block as it goes to Kafka. */
    record Block(BlockId id, SpecificRecord record) {
        Topic topic() {
            return Topic.rawOf(record);
        }

        /** The id inside the record. */
        BlockId ownId() {
            return (BlockId) ((SpecificRecordBase) record).get("id");
        }

        String key() {
            return Keys.of(id);
        }

        byte[] value() {
            return Records.encode(record);
        }
    }

    static Simulation simulation(Instant start) {
        Weather dry = Weather.steady(AIR);
        Instant rain = start.plus(RAIN_STARTS);
        return Simulation.of(
                7,
                Station.of(
                        "tower",
                        dry.withRain(rain, rain.plusSeconds(120), 20),
                        new MetStation("met"),
                        Boom.of("west", 50, 10),
                        Boom.of("east", 50, 10).pointing(90),
                        Halo.stare("stare", 1, 6),
                        Halo.stare("blind", 1, 5).withWindScan(null)),
                Station.of("ridge", dry, Windcube.of("profiler", 3)),
                Station.of("marsh", dry, Halo.cone("cone", 10), Boom.of("sonic", 10, 10)));
    }

    static Campaign write(Path folder, Instant start) throws IOException {
        simulation(start).write(folder, start, start.plus(LENGTH));
        return describe(folder);
    }

    /** Only the network file. */
    static Campaign describe(Path folder) throws IOException {
        Path file = Files.writeString(Files.createDirectories(folder).resolve("network.yaml"), NETWORK);
        return new Campaign(file, NetworkFile.read(file));
    }

    /** What ingest makes of the files, in order of time. */
    List<Block> blocks() throws InterruptedException {
        List<Block> blocks = Collections.synchronizedList(new ArrayList<>());
        // A reader may use its buffers again, so each block is copied.
        new Batch(network, List.of())
                .read((id, block) -> blocks.add(new Block(id, Records.decode(Records.encode(block)))), bytes -> {});
        blocks.forEach(block -> stamp(block.ownId()));
        blocks.sort(Comparator.comparing((Block block) -> block.id().getMinute())
                .thenComparing(Block::key)
                .thenComparing(block -> block.id().getSource()));
        return blocks;
    }

    /** States the settings of reading, as live ingest does. */
    private void stamp(BlockId id) {
        Instrument instrument = network.site(id.getSite())
                .flatMap(site -> site.instrument(id.getInstrument()))
                .orElseThrow();
        id.setReadWith(SettingsTimeline.of(instrument)
                .reading()
                .checksumAt(id.getMinute().toEpochMilli()));
    }
}
