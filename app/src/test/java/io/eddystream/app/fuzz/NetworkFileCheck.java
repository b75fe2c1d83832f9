package io.eddystream.app.fuzz;

import io.eddystream.platform.analysis.LidarSettings;
import io.eddystream.platform.analysis.SonicSettings;
import io.eddystream.platform.network.ConfigurationException;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.TableKeys;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Reads an input as a network file. The library must accept the settings of any file that is not refused. */
final class NetworkFileCheck implements Check {
    static List<byte[]> seeds() {
        return List.of("""
                name: Valley
                sites:
                  - id: tower
                    latitude: 40.05
                    stability-from: nw
                    exclude: [{from: 2024-06-12T08:00Z, to: 2024-06-13, note: crane}]
                    instruments:
                      - &sonic
                        id: nw
                        model: csat3
                        files: [fast/*.dat]
                        clock: '-07:00'
                        height: 100
                        wake: [111, 197]
                        level: top
                        rate: 20
                        file-time: {pattern: yyyyMMddHHmm, marks: start}
                        columns: {u: Ux, v: 3, w: Uz}
                        methods: {flux: {window: 600}, sonic-structure: {window: 120}, probe-fit: off}
                        changes:
                          - {from: 2024-07-01T14:00Z, azimuth: 310, methods: {flux: {window: 1800}}}
                          - {from: 2024-09-15, model: csat3b}
                      - {<<: *sonic, id: se}
                      - {id: met, model: met-station, clock: Europe/Berlin, date-order: day-first}
                """.getBytes(StandardCharsets.UTF_8), """
                sites:
                  - id: field
                    instruments:
                      - {id: cube, model: windcube-v2, snr-threshold: -23, qc: {spikes: off}}
                      - id: halo
                        model: halo-streamline
                        pulse-rate: 15000
                        wind-from: cube
                        methods:
                          lidar-variance: {sample-length: 82}
                          autocovariance: off
                """.getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public boolean run(byte[] input, Path folder) throws IOException {
        Network network;
        try {
            network = NetworkFile.read(Files.write(folder.resolve("network.yaml"), input));
        } catch (ConfigurationException refused) {
            return false;
        }
        for (Instrument instrument : network.instruments()) {
            for (Setup setup : instrument.setups()) {
                setup.settings().find(TableKeys.FILE_TIME).ifPresent(time -> time.in("a_202406201200.dat"));
                if (instrument.kind() == Kind.SONIC) {
                    SonicSettings.analysis(setup);
                    SonicSettings.methods(setup);
                } else if (instrument.kind() == Kind.LIDAR) {
                    LidarSettings.analysis(setup);
                    LidarSettings.methods(setup);
                }
            }
        }
        return true;
    }
}
