package io.eddystream.aggregate.store;

import io.eddystream.platform.conflicts.SpotChecks;
import io.eddystream.schemas.Screening;
import io.eddystream.schemas.SpotCheck;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The spot checks of all blocks that an instrument has for one minute. */
public final class MinuteChecks {
    private static final int VERSION = 1;

    /** A block is not compared if the minute would grow beyond this. A stuck clock can put any number in one minute. */
    private static final int MAX_BYTES = 16_000;

    private static final Comparator<Block> ORDER =
            Comparator.comparing(Block::source).thenComparing(Block::part);

    private final List<Block> blocks;

    /** Two files, in the order of their names. */
    public record Pair(String file, String other) {}

    private record Block(String source, int part, @Nullable Long readWith, List<SpotCheck> checks) {
        /**
         * While files are read again with a mended clock, they pass through the minutes of those that still wait. A clock
         * that steps back within one file is reported by its reader.
         */
        boolean disagreesWith(Block other) {
            boolean readAlike = readWith == null || other.readWith == null || readWith.equals(other.readWith);
            return readAlike && !source.equals(other.source) && SpotChecks.disagree(checks, other.checks);
        }
    }

    private MinuteChecks(List<Block> blocks) {
        this.blocks = blocks;
    }

    /** @param block null to withdraw the block of this source and part */
    public MinuteChecks with(String source, int part, @Nullable Screening block) {
        List<Block> others = blocks.stream()
                .filter(known -> known.part != part || !known.source.equals(source))
                .toList();
        if (block == null || block.getChecks().isEmpty()) {
            return new MinuteChecks(others);
        }
        List<Block> all = new ArrayList<>(others);
        all.add(new Block(source, part, block.getReadWith(), block.getChecks()));
        all.sort(ORDER);
        return new MinuteChecks(pack(all).length > MAX_BYTES ? others : all);
    }

    /** Each block's file with the first that disagrees with it, so that there are no more pairs than blocks. */
    public Set<Pair> conflicts() {
        Set<Pair> pairs = new LinkedHashSet<>();
        for (int one = 0; one < blocks.size(); one++) {
            for (int other = 0; other < blocks.size(); other++) {
                if (blocks.get(one).disagreesWith(blocks.get(other))) {
                    pairs.add(
                            new Pair(blocks.get(Math.min(one, other)).source, blocks.get(Math.max(one, other)).source));
                    break;
                }
            }
        }
        return pairs;
    }

    /** The stored form; null for no blocks, which are not stored. */
    public byte @Nullable [] encode() {
        return blocks.isEmpty() ? null : pack(blocks);
    }

    private static byte[] pack(List<Block> blocks) {
        Packer out = new Packer(VERSION, 128 * blocks.size()).number(blocks.size());
        for (Block block : blocks) {
            out.text(block.source).number(block.part).optional(block.readWith);
            out.number(block.checks.size());
            for (SpotCheck check : block.checks) {
                out.number(check.getTime()).number(check.getReach()).number(check.getLayout());
                out.number(Float.floatToIntBits(check.getU())).number(Float.floatToIntBits(check.getV()));
            }
        }
        return out.toBytes();
    }

    public static MinuteChecks decode(byte @Nullable [] value) {
        List<Block> blocks = new ArrayList<>();
        if (value != null) {
            Unpacker in = new Unpacker(VERSION, value);
            for (int left = in.integer(); left > 0; left--) {
                blocks.add(new Block(in.text(), in.integer(), in.optional(), checks(in)));
            }
        }
        return new MinuteChecks(blocks);
    }

    private static List<SpotCheck> checks(Unpacker in) {
        List<SpotCheck> checks = new ArrayList<>();
        for (int left = in.integer(); left > 0; left--) {
            checks.add(new SpotCheck(
                    in.integer(),
                    in.integer(),
                    in.integer(),
                    Float.intBitsToFloat(in.integer()),
                    Float.intBitsToFloat(in.integer())));
        }
        return checks;
    }
}
