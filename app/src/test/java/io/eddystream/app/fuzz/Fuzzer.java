package io.eddystream.app.fuzz;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** What {@code .ci/fuzz} runs: {@link #main} to write the seeds, and the other two methods through Jazzer. */
public final class Fuzzer {
    /** The target whose inputs name another in their first byte, so that a short run starts Jazzer only once. */
    private static final String MIXED = "mixed";

    private static Check check;
    private static Path scratch;

    private Fuzzer() {}

    /** Writes each target's seeds to {@code TARGET/corpus} in the given folder, and prints the targets' names. */
    public static void main(String[] arguments) throws IOException {
        Path mixed = Files.createDirectories(Path.of(arguments[0], MIXED, "corpus"));
        Target[] targets = Target.values();
        for (int number = 0; number < targets.length; number++) {
            Target target = targets[number];
            Path corpus = Files.createDirectories(Path.of(arguments[0], target.label(), "corpus"));
            List<byte[]> seeds = target.seeds.get();
            for (int i = 0; i < seeds.size(); i++) {
                Files.write(corpus.resolve("seed-" + i), seeds.get(i));
                ByteBuffer numbered = ByteBuffer.allocate(1 + seeds.get(i).length)
                        .put((byte) number)
                        .put(seeds.get(i));
                Files.write(mixed.resolve(target.label() + "-" + i), numbered.array());
            }
            System.out.println(target.label());
        }
    }

    /** @param arguments the target's name, and a scratch folder */
    public static void fuzzerInitialize(String[] arguments) throws IOException {
        check = arguments[0].equals(MIXED) ? Fuzzer::runMixed : Target.labelled(arguments[0]).check;
        scratch = Files.createDirectories(Path.of(arguments[1]));
    }

    private static boolean runMixed(byte[] input, Path folder) throws IOException {
        Target[] targets = Target.values();
        return input.length > 0
                && targets[Math.floorMod(input[0], targets.length)].check.run(
                        Arrays.copyOfRange(input, 1, input.length), folder);
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        check.run(input, scratch);
    }
}
