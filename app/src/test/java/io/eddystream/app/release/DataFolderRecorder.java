package io.eddystream.app.release;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.eddystream.schemas.Topic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Has {@code up} write a small data folder from simulated files, and archives it with what {@code up} answered. The
 * folder holds 40 minutes of two booms, a lidar with a weak signal, and a gauge that saw rain. The new input is the next
 * ten minutes, and rain that is reported late.
 */
final class DataFolderRecorder {
    private static final String NETWORK = """
            name: Recorded release
            simulated: true
            sites:
              - id: %s
                latitude: 50
                longitude: 0
                upload-token: {env: %s}
                instruments:
                  - &boom
                    id: sonic
                    model: csat3
                    height: 100
                    azimuth: 270
                    level: mast
                    methods: {flux: {window: 600}}
                  - {<<: *boom, id: twin}
                  - {id: met, model: met-station, height: 2, qc: {rain-margin: 0}}
                  - id: stare
                    model: halo-streamline
                    pulse-rate: 15000
                    pulse-width: 150
                    methods: {lidar-variance: {sample-length: 60}}
            """.formatted(RunningNetwork.SITE, RunningNetwork.TOKEN_VARIABLE);
    private static final String SIMULATE = "simulate --start 2024-06-10T00:20:00Z --duration 50m --gates 5"
            + " --sonic-rate 2 --epsilon 0.0001 --snr -18 --heat-flux 0.002";
    private static final String PAIR =
            "reference=simulated/mast/sonic-structure@100&series=simulated/stare/lidar-variance@105";
    private static final String SERIES = "simulated/sonic/probe-fit,simulated/twin/sonic-spectrum";
    /** Each is recorded as JSON and as CSV. */
    private static final List<String> REQUESTS = List.of(
            "sites?",
            "epsilon?",
            "wind?",
            "flux?",
            "moments?",
            "climatology/diurnal?",
            "climatology/diurnal?clock=solar&season=JJA&",
            "climatology/monthly?",
            "climatology/profile?",
            "climatology/obukhov?",
            "climatology/wind-speed?",
            "climatology/rose?",
            "climatology/relative?",
            "running-mean?step=10m&",
            "grid?instrument=stare&method=lidar-variance&",
            "compare?" + PAIR + "&",
            "compare/points?" + PAIR + "&",
            "network/correlation?series=" + SERIES + "&",
            "network/spread?series=" + SERIES + "&",
            "network/ratio?a=simulated/sonic/probe-fit&b=simulated/twin/sonic-spectrum&",
            "jets?");

    private DataFolderRecorder() {}

    static void record(Path scratch, Path archive) throws IOException, InterruptedException {
        Path folder = Files.createDirectory(scratch.resolve("recorded"));
        Path oldInput = scratch.resolve("old-input");
        simulate(scratch, oldInput, folder.resolve(Release.NEW_INPUT));
        Files.writeString(folder.resolve("network.yaml"), NETWORK);
        ObjectNode answers;
        try (RunningNetwork network = new RunningNetwork(folder)) {
            network.upload(oldInput);
            answers = answers(network);
            network.stop();
        }

        // The new input goes to a copy, so that the archived folder has not had it.
        Path copy = scratch.resolve("copy");
        FolderArchive.pack(folder, DataFolderRecorder::isKept, archive);
        FolderArchive.unpack(archive, copy);
        try (RunningNetwork network = new RunningNetwork(copy)) {
            network.upload(copy.resolve(Release.NEW_INPUT));
            answers.set("epsilonAfterNewInput", Answers.ofRequest(network, "epsilon"));
        }
        Files.writeString(folder.resolve(Release.ANSWERS), answers.toString());
        FolderArchive.pack(folder, DataFolderRecorder::isKept, archive);
    }

    /** The simulator starts a file at each hour, so the files of 01:00 are the new input. */
    private static void simulate(Path scratch, Path oldInput, Path newInput) throws IOException, InterruptedException {
        Commands.run(scratch, SIMULATE + " --out air --instruments sonic,met,stare --rain-at 0m");
        Commands.run(scratch, SIMULATE + " --out rain --instruments met --rain-at 20m");
        try (Stream<Path> files = Files.walk(scratch.resolve("air").resolve(RunningNetwork.SITE))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String name = file.getFileName().toString();
                String instrument = file.getParent().getFileName().toString();
                Path input = name.matches(".*10_01.*") ? newInput : oldInput;
                for (String id : instrument.equals("sonic") ? List.of("sonic", "twin") : List.of(instrument)) {
                    Files.copy(file, Files.createDirectories(input.resolve(id)).resolve(name));
                }
            }
        }
        try (Stream<Path> files = Files.list(scratch.resolve("rain").resolve(RunningNetwork.SITE + "/met"))) {
            Files.copy(files.sorted().findFirst().orElseThrow(), newInput.resolve("met/late-rain.dat"));
        }
    }

    private static ObjectNode answers(RunningNetwork network) throws IOException, InterruptedException {
        ObjectNode answers = new ObjectMapper().createObjectNode();
        for (String request : REQUESTS) {
            for (String path : List.of(request + "format=json", request + "format=csv")) {
                answers.withObjectProperty("requests").set(path, Answers.ofRequest(network, path));
            }
        }
        // Notices are left out, since they expire after 30 days whatever the horizon.
        for (Topic topic : Topic.values()) {
            String name = topic.label();
            if (topic.content() == Topic.Content.RESULTS) {
                answers.withObjectProperty("resultTopics").set(name, Answers.ofResultTopic(network, name));
            } else if (topic.content() == Topic.Content.SAMPLES) {
                answers.withObjectProperty("recordsOnSampleTopics")
                        .put(name, network.subscribe(name).size());
            }
        }
        return answers;
    }

    /** All but the logs of the process and of RocksDB, which name paths of this machine, and temporary files. */
    private static boolean isKept(Path file) {
        return !file.getFileName().toString().matches("process.*\\.log|LOG|LOG\\.old.*")
                && !file.toString().contains("eddystream-tmp");
    }
}
