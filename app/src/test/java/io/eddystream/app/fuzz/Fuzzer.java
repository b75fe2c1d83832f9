package io.eddystream.app.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What {@code .ci/fuzz} runs: {@link #main} to write the seeds, and the other two methods through Jazzer. */
public final class Fuzzer {
    private static Check check;
    private static Path scratch;

    private Fuzzer() {}

    /** Writes each target's seeds to {@code TARGET/corpus} in the given folder, and prints the targets' names. */
    public static void main(String[] arguments) throws IOException {
        for (Target target : Target.values()) {
            Path corpus = Files.createDirectories(Path.of(arguments[0], target.label(), "corpus"));
            List<byte[]> seeds = target.seeds.get();
            for (int i = 0; i < seeds.size(); i++) {
                Files.write(corpus.resolve("seed-" + i), seeds.get(i));
            }
            System.out.println(target.label());
        }
    }

    /** @param arguments the target's name, and a scratch folder */
    public static void fuzzerInitialize(String[] arguments) throws IOException {
        check = Target.labelled(arguments[0]).check;
        scratch = Files.createDirectories(Path.of(arguments[1]));
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        check.run(input, scratch);
    }
}
