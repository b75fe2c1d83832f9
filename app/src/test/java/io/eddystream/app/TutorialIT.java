package io.eddystream.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows {@code docs/tutorial.md}. It runs each block of {@code sh}, saves the block of {@code python}, and looks for
 * each block of {@code text} in the output of the commands before it.
 */
@DisabledOnOs(OS.WINDOWS)
@Tag("checks")
class TutorialIT {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\\R(.*?)^```");
    private static final Pattern DECIMAL = Pattern.compile("\\d+\\.\\d+");
    private static final String LEFT_OUT = "...";
    private static final String SCRIPT = "plot_epsilon.py";

    /** The one that Debian's packages are for. */
    private static final String PYTHON = "/usr/bin/python3";

    /** The last digits differ between processors. */
    private static final double TOLERANCE = 1e-3;

    @TempDir
    Path home;

    @Test
    void itsCommandsGiveWhatItQuotes() throws Exception {
        List<MatchResult> blocks = BLOCK.matcher(Files.readString(Path.of("../docs/tutorial.md")))
                .results()
                .toList();
        // The first block prepares the shell, and each block has a shell of its own here.
        shell(blocks.get(0).group(2));
        String prelude = blocks.get(0).group(2).replace("mkdir ", "mkdir -p ");
        Path folder = home.resolve("eddystream-tutorial");
        String output = "";
        for (MatchResult block : blocks.subList(1, blocks.size())) {
            switch (block.group(1)) {
                case "sh" -> output = shell(prelude + block.group(2));
                case "text" -> assertQuoted(block.group(2), output);
                case "python" -> {
                    assertThat(folder.resolve("why/explain.html")).content().contains("<svg");
                    assertThat(Path.of("../examples", SCRIPT)).hasContent(block.group(2));
                    assumePython();
                    Files.writeString(folder.resolve(SCRIPT), block.group(2));
                }
                default -> throw new AssertionError("a block that is not tested: " + block.group());
            }
        }
        assertThat(ImageIO.read(folder.resolve("epsilon.png").toFile()).getWidth())
                .isGreaterThan(500);
    }

    /** Runs commands in the folder of the distribution's scripts. Any that fails, in a pipe too, fails the test. */
    private String shell(String commands) throws InterruptedException {
        try (Launched shell = Launched.program(
                home,
                "env",
                "HOME=" + home,
                "JAVA_HOME=" + System.getProperty("java.home"),
                "EDDYSTREAM_JAR=" + Launched.JAR,
                "bash",
                "-eo",
                "pipefail",
                "-c",
                "python3() { " + PYTHON + " \"$@\"; }; cd \"$0\"\n" + commands,
                Path.of("src/dist/bin").toAbsolutePath().toString())) {
            assertThat(shell.exitStatus()).as(() -> commands + shell.output()).isZero();
            return shell.output();
        }
    }

    private void assumePython() throws InterruptedException {
        String probe = "import importlib.util as u, sys; sys.exit(not all(map(u.find_spec, sys.argv[1:])))";
        boolean installed = Files.isExecutable(Path.of(PYTHON))
                && Launched.program(home, PYTHON, "-c", probe, "xarray", "netCDF4", "matplotlib")
                                .exitStatus()
                        == 0;
        String skipped = "SKIPPED: the tutorial's plot needs python3-xarray, python3-netcdf4 and python3-matplotlib";
        if (!installed) {
            System.err.println(skipped);
        }
        assumeTrue(installed, skipped);
    }

    /** The quoted lines must be in the output, in their order. */
    private static void assertQuoted(String quote, String output) {
        Iterator<String> lines = output.lines().iterator();
        for (String quoted :
                quote.lines().filter(line -> !line.strip().equals(LEFT_OUT)).toList()) {
            boolean found = false;
            while (!found && lines.hasNext()) {
                found = matches(quoted, lines.next());
            }
            assertThat(found)
                    .as("the line%n%s%nin its place in%n%s", quoted, output)
                    .isTrue();
        }
    }

    private static boolean matches(String quoted, String line) {
        String words = withoutDecimals(quoted);
        boolean sameWords = words.endsWith(LEFT_OUT)
                ? withoutDecimals(line).startsWith(words.substring(0, words.length() - LEFT_OUT.length()))
                : withoutDecimals(line).equals(words);
        Iterator<Double> actual = decimals(line).iterator();
        return sameWords
                && decimals(quoted).stream()
                        .allMatch(expected -> Math.abs(actual.next() - expected) <= TOLERANCE * expected);
    }

    private static String withoutDecimals(String line) {
        return DECIMAL.matcher(line).replaceAll("0.0").replaceAll(" +", " ");
    }

    private static List<Double> decimals(String line) {
        return DECIMAL.matcher(line)
                .results()
                .map(found -> Double.valueOf(found.group()))
                .toList();
    }
}
