package io.eddystream.app.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.app.Eddystream;
import io.eddystream.app.ExitStatus;
import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.simulator.files.DemoNetwork;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
    private final StringWriter printed = new StringWriter();

    @TempDir
    Path folder;

    private int simulate(String options) {
        List<String> arguments = new ArrayList<>(List.of("simulate", "--out", folder.toString()));
        arguments.addAll(List.of(options.split(" ")));
        PrintWriter writer = new PrintWriter(printed, true);
        return Eddystream.commandLine().setOut(writer).setErr(writer).execute(arguments.toArray(String[]::new));
    }

    @Test
    void writesAValidNetworkAndSaysWhatIsTrueAndWhatToDoNext() {
        assertThat(simulate("--epsilon 2e-4 --duration 1.5m --start 2020-02-29T14:00+02:00 --gates 2 --sonic-rate 2"))
                .isEqualTo(ExitStatus.DONE);
        Network network = NetworkFile.read(folder.resolve("network.yaml"));
        assertThat(network.simulated()).isTrue();
        assertThat(network.sites().get(0).instruments()).hasSize(4);
        assertThat(printed.toString()).contains("epsilon 0.0002 m2/s3", "eddystream process --network");
        assertThat(folder.resolve("truth.csv"))
                .content()
                .contains("simulated,stare,2020-02-29T12:00:00Z,2020-02-29T12:30:00Z,45,0.0002,100,7,250,");
        assertThat(folder.resolve("simulated/sonic/TOA5_sonic_2020_02_29_1200.dat"))
                .content()
                .hasLineCount(4 + 180);
    }

    @Test
    void shearedAirHasItsGammaAndWindProfileInTheTruth() {
        assertThat(
                        simulate(
                                "--shear 3 --wind-gradient 0.01 --unfrozen --intermittency 0.5 --duration 10s --instruments profiler --gates 4"))
                .isEqualTo(ExitStatus.DONE);
        assertThat(printed.toString()).contains("shear 3", "unfrozen", "intermittency 0.5");
        assertThat(folder.resolve("truth.csv"))
                .content()
                .containsPattern(",100,0.005,100,7,250,.*,3\\n")
                .containsPattern(",40,0.005,100,6.40\\d*,250,.*,3\\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    --epsilon NaN                   | --epsilon must be between 0 and 1
                    --wind-speed 0                  | --wind-speed must be between 0.2 and 35
                    --gates 0                       | --gates must be between 1 and 1000
                    --duration 5                    | not a time like 90s
                    --duration 400d                 | at most 366d
                    --duration 0s                   | at least 1s
                    --start 2023-02-29              | not a time like 2024-06-10
                    --instruments sodar             | sodar
                    --fair-weather --epsilon 0.1    | leave out --epsilon
                    --fair-weather --unfrozen       | leave out --unfrozen
                    --shear 6                       | --shear must be between -5 and 5
                    --live --start 2024-01-01       | leave out --start
                    --rain-at 2h                    | less than --duration
                    """)
    void refusesBadOptionsAndWritesNothing(String options, String message) {
        assertThat(simulate(options)).isEqualTo(ExitStatus.USAGE);
        assertThat(printed.toString()).contains(message);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void leavesAFolderThatHoldsAnythingAlone() throws IOException {
        Files.writeString(folder.resolve("network.yaml"), "mine");
        assertThat(simulate("--seed 2")).isEqualTo(ExitStatus.USAGE);
        assertThat(folder.resolve("network.yaml")).hasContent("mine");
    }

    @Test
    void demoNetworkIsValidAndMarkedAsSimulated() throws IOException {
        Network network = NetworkFile.read(DemoNetwork.at(Instant.EPOCH).writeNetwork(folder));
        assertThat(network.simulated()).isTrue();
        assertThat(network.sites()).hasSize(3);
    }
}
