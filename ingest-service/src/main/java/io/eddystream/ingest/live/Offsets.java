package io.eddystream.ingest.live;

/** The offsets after an instrument's records, in its partition of its raw topic and of {@code raw.files}. */
record Offsets(long blocks, long outcomes) {
    static final Offsets NONE = new Offsets(0, 0);
    static final Offsets ENDLESS = new Offsets(Long.MAX_VALUE, Long.MAX_VALUE);

    Offsets max(Offsets other) {
        return new Offsets(Math.max(blocks, other.blocks), Math.max(outcomes, other.outcomes));
    }

    Offsets min(Offsets other) {
        return new Offsets(Math.min(blocks, other.blocks), Math.min(outcomes, other.outcomes));
    }

    /** Whether either offset is above the other's. */
    boolean isBeyond(Offsets other) {
        return blocks > other.blocks || outcomes > other.outcomes;
    }

    String encode() {
        return blocks + "," + outcomes;
    }

    /** @throws IllegalArgumentException if {@link #encode} did not give the text */
    static Offsets decode(String text) {
        int comma = text.indexOf(',');
        return new Offsets(
                Long.parseLong(text.substring(0, Math.max(0, comma))), Long.parseLong(text.substring(comma + 1)));
    }
}
