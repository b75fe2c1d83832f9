package io.eddystream.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.app.Campaign.Block;
import io.eddystream.platform.network.Network;
import io.eddystream.schemas.Topic;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The design's rule, through all four topologies: any order, pace and repetition gives the same final records. */
class OrderIndependenceTest {
    @TempDir
    static Path folder;

    private static Network network;
    private static List<Block> blocks;
    private static Standing inOrder;

    @BeforeAll
    static void runInOrder() throws Exception {
        Campaign campaign = Campaign.write(folder.resolve("files"), Instant.parse("2024-06-10T23:30:00Z"));
        network = campaign.network();
        blocks = campaign.blocks();
        try (Chain chain = new Chain(network, folder)) {
            blocks.forEach(chain::send);
            inOrder = chain.drain();
        }
    }

    @Test
    void theCampaignGivesEveryKindOfResult() {
        for (Topic topic : Standing.TOPICS) {
            // The chain starts after ingest.
            if (topic != Topic.RAW_FILES) {
                assertThat(inOrder.names()).anyMatch(name -> name.startsWith(topic.label() + " "));
            }
        }
        for (String series : List.of(
                "tower/mast/sonic-structure",
                "tower/mast/sonic-spectrum",
                "tower/stare/lidar-variance",
                "tower/blind/lidar-variance",
                "ridge/profiler/lidar-variance",
                "marsh/cone/cone-structure")) {
            assertThat(inOrder.epsilon(series)).as(series).anyMatch(level -> level.getEpsilon() != null);
        }
        assertThat(inOrder.epsilon("tower/stare/lidar-variance"))
                .anyMatch(level -> level.getExcluded().contains("precipitation"))
                .anyMatch(level -> Float.valueOf(90).equals(level.getSampleLength()));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void shuffledAndRepeatedBlocksWithPausesGiveTheSameRecords(long seed) {
        Random random = new Random(seed);
        List<Block> disordered = new ArrayList<>(blocks);
        random.ints(blocks.size() / 3, 0, blocks.size()).forEach(i -> disordered.add(blocks.get(i)));
        Collections.shuffle(disordered, random);
        try (Chain chain = new Chain(network, folder)) {
            for (Block block : disordered) {
                chain.send(block);
                if (random.nextInt(50) == 0) {
                    chain.pause(Duration.ofMillis(random.nextInt(6000)));
                }
            }
            assertThat(chain.drain().differences(inOrder)).isEmpty();
        }
    }

    /** With nothing after it to set things right, each block alone must reach every window that it bears on. */
    @ParameterizedTest
    @ValueSource(longs = {4, 5})
    void blocksThatComeOneByOneAfterAllTheRestGiveTheSameRecords(long seed) {
        List<Block> shuffled = new ArrayList<>(blocks);
        Collections.shuffle(shuffled, new Random(seed));
        try (Chain chain = new Chain(network, folder)) {
            shuffled.subList(25, shuffled.size()).forEach(chain::send);
            assertThat(chain.drain().differences(inOrder)).isNotEmpty();
            for (Block late : shuffled.subList(0, 25)) {
                chain.send(late);
                chain.pause(Duration.ofSeconds(5));
            }
            assertThat(chain.drain().differences(inOrder)).isEmpty();
        }
    }
}
