package io.eddystream.app.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TargetTest {
    @TempDir
    Path folder;

    /** From a seed that is refused, the fuzzer would try little but the refusal. */
    @ParameterizedTest
    @EnumSource
    void everySeedIsAccepted(Target target) throws IOException {
        List<byte[]> seeds = target.seeds.get();
        for (int i = 0; i < seeds.size(); i++) {
            assertThat(target.check.run(seeds.get(i), folder))
                    .as("seed %d of %s", i, target)
                    .isTrue();
        }
    }

    @ParameterizedTest
    @EnumSource
    void randomDamageGivesNoFinding(Target target) throws IOException {
        Random random = new Random(1);
        List<byte[]> seeds = target.seeds.get();
        for (int i = 0; i < 60; i++) {
            byte[] input = seeds.get(i % seeds.size()).clone();
            for (int change = 0; change < 4; change++) {
                input[random.nextInt(input.length)] = input[random.nextInt(input.length)];
            }
            target.check.run(i % 5 == 0 ? Arrays.copyOf(input, random.nextInt(input.length)) : input, folder);
        }
    }
}
