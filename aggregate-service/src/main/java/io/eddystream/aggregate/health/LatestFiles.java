package io.eddystream.aggregate.health;

import io.eddystream.aggregate.causes.Cause;
import io.eddystream.aggregate.store.Packer;
import io.eddystream.aggregate.store.Unpacker;
import io.eddystream.schemas.FileOutcome;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The last few files of an instrument, in the order of their arrival. */
record LatestFiles(List<Entry> files) {
    private static final int VERSION = 1;
    private static final int KEPT = 3;

    /**
     * @param time when its outcome arrived
     * @param length the milliseconds that its samples span
     * @param problem the worst, with its place; empty if the file is sound
     */
    record Entry(String source, long time, String status, long length, String problem) {
        static Entry of(FileOutcome file, long time) {
            long length = file.getStart() == null || file.getEnd() == null
                    ? 0
                    : file.getEnd().toEpochMilli() - file.getStart().toEpochMilli();
            String problem = file.getStatus().equals("ok") ? "" : Cause.describe(file);
            return new Entry(file.getSource(), time, file.getStatus(), length, problem);
        }

        boolean isRefused() {
            return status.equals("refused");
        }

        boolean isBad() {
            return isRefused() || status.equals("damaged");
        }
    }

    LatestFiles with(Entry next) {
        List<Entry> longer = new ArrayList<>(without(next.source()).files);
        longer.add(next);
        return new LatestFiles(longer.subList(Math.max(0, longer.size() - KEPT), longer.size()));
    }

    LatestFiles without(String source) {
        return new LatestFiles(
                files.stream().filter(file -> !file.source().equals(source)).toList());
    }

    /** Null if there are none, which are not stored. */
    byte @Nullable [] encode() {
        if (files.isEmpty()) {
            return null;
        }
        Packer out = new Packer(VERSION, 256).number(files.size());
        files.forEach(file -> out.text(file.source())
                .number(file.time())
                .text(file.status())
                .number(file.length())
                .text(file.problem()));
        return out.toBytes();
    }

    static LatestFiles decode(byte @Nullable [] value) {
        List<Entry> files = new ArrayList<>();
        if (value != null) {
            Unpacker in = new Unpacker(VERSION, value);
            for (int left = in.integer(); left > 0; left--) {
                files.add(new Entry(in.text(), in.number(), in.text(), in.number(), in.text()));
            }
        }
        return new LatestFiles(files);
    }
}
