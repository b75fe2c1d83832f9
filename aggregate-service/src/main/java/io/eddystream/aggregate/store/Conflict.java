package io.eddystream.aggregate.store;

import java.time.Instant;

/**
 * Two files of an instrument that have different samples for the same minutes.
 *
 * @param minutes how many minutes they disagree about
 * @param first the start of the first of those
 * @param last the start of the last
 */
public record Conflict(String file, String other, long minutes, Instant first, Instant last) {
    private static final int VERSION = 1;

    /** The same conflict, as the other file has it. */
    public Conflict reversed() {
        return new Conflict(other, file, minutes, first, last);
    }

    public byte[] encode() {
        return new Packer(VERSION, 128)
                .text(file)
                .text(other)
                .number(minutes)
                .number(first.toEpochMilli())
                .number(last.toEpochMilli())
                .toBytes();
    }

    public static Conflict decode(byte[] value) {
        Unpacker in = new Unpacker(VERSION, value);
        return new Conflict(
                in.text(),
                in.text(),
                in.number(),
                Instant.ofEpochMilli(in.number()),
                Instant.ofEpochMilli(in.number()));
    }
}
