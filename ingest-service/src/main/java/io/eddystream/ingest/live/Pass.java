package io.eddystream.ingest.live;

import io.eddystream.ingest.formats.Formats;
import io.eddystream.ingest.netcdf.Netcdf;
import io.eddystream.ingest.read.FileReport;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.source.Packing;
import io.eddystream.ingest.source.Source;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** One reading of a watched file, from its start. A plain file is followed for as long as it grows. */
final class Pass {
    /** Readers tell a layout from the first lines, so a file is not followed until it has some. */
    private static final int FEWEST_LINES = 8;

    private static final int FEWEST_BYTES = 8192;
    private static final int POLLS_OF_A_PAUSE = 10;
    /** Under a third of the patience, which would else grow with the gaps that skipping makes. */
    private static final int MOST_POLLS_SKIPPED = 6;

    private static final long CONFIRM_MILLIS = 30_000;

    private final Watch watch;
    private final Watch.Job job;
    private final Pace pace;
    private final Outbox outbox;
    private final Runnable caughtUp;

    /** @param caughtUp told whenever the reading stands at the end of the file */
    Pass(Watch watch, Watch.Job job, Pace pace, Outbox outbox, Runnable caughtUp) {
        this.watch = watch;
        this.job = job;
        this.pace = pace;
        this.outbox = outbox;
        this.caughtUp = caughtUp;
    }

    /** Returns the stamp of what Kafka now has in full; empty if the file has to be read again. */
    Optional<FileStamp> run() throws IOException {
        Optional<FileStamp> found = FileStamp.of(job.path());
        if (found.isEmpty()) {
            return found;
        }
        FileStamp stamp = found.get();
        long quiet = !stamp.equals(job.stamp()) ? 0 : job.quiet();
        try (FileChannel channel = FileChannel.open(job.path())) {
            byte[] head = Channels.newInputStream(channel).readNBytes(Source.HEAD_BYTES);
            if (canFollow(head)) {
                return new Following(channel, stamp, quiet).read(head);
            }
        }
        // A logger makes its file some time before it writes to it.
        boolean settled = quiet >= (stamp.size() < FEWEST_BYTES ? 2 : 1) * pace.settle();
        return settled ? readWhole(stamp, quiet) : Optional.empty();
    }

    private Optional<FileStamp> readWhole(FileStamp stamp, long quiet) throws IOException {
        Delivery delivery = Delivery.ofChanges(watch.feed(), job.name(), job.round(), outbox);
        List<FileReport> reports =
                Formats.read(job.path(), job.name(), watch.feed().instrument(), delivery);
        if (!FileStamp.of(job.path()).equals(Optional.of(stamp)) || isTooEarlyToRefuse(reports, stamp, quiet)) {
            delivery.confirm();
            return Optional.empty();
        }
        reports.forEach(report -> delivery.report(report.file(), report.problems()));
        delivery.finish(stamp.label(job.round()));
        return Optional.of(stamp);
    }

    /** A short file that gives nothing may not have got past its header yet. */
    private boolean isTooEarlyToRefuse(List<FileReport> reports, FileStamp stamp, long quiet) {
        return stamp.size() < Source.HEAD_BYTES
                && quiet < watch.patience()
                && reports.stream().allMatch(report -> report.records() == 0);
    }

    private static boolean canFollow(byte[] head) {
        int lines = 0;
        for (int i = 0; i < head.length && lines < FEWEST_LINES; i++) {
            lines += head[i] == '\n' ? 1 : 0;
        }
        return Packing.of(head) == Packing.NONE
                && !Netcdf.recognises(head)
                && (lines == FEWEST_LINES || head.length >= FEWEST_BYTES);
    }

    private final class Following implements Tail.Waiter {
        private final FileStamp start;
        private final Delivery delivery;
        private final OpenMinutes openMinutes;
        private final Reading reading;
        private final Tail tail;
        private long lastGrowth;
        private long lastFlush = Long.MIN_VALUE / 2;
        private long lastConfirmed = Long.MIN_VALUE / 2;
        private boolean unflushed = true;
        private @Nullable RuntimeException fault;

        Following(FileChannel channel, FileStamp start, long quiet) throws IOException {
            this.start = start;
            delivery = Delivery.ofChanges(watch.feed(), job.name(), job.round(), outbox);
            openMinutes = new OpenMinutes(delivery);
            reading = new Reading(job.name(), watch.feed().instrument(), openMinutes);
            tail = new Tail(job.path(), channel, start, this);
            lastGrowth = Pace.now() - quiet;
        }

        Optional<FileStamp> read(byte[] head) throws IOException {
            FileReport report;
            try (Source source = Source.growing(job.name(), job.path(), head, tail)) {
                report = Formats.read(source, reading);
            }
            tail.rethrow();
            if (fault != null) {
                throw fault;
            }
            openMinutes.release();
            FileStamp end = FileStamp.of(job.path()).orElse(start);
            boolean changed = !end.equals(start);
            if ((changed && !tail.isIntact())
                    || job.round() != watch.round()
                    || (end.isSameFileAs(start) && isTooEarlyToRefuse(List.of(report), end, Pace.now() - lastGrowth))) {
                delivery.confirm();
                return Optional.empty();
            }
            FileStamp whole = end.isSameFileAs(start) && end.size() == tail.position() ? end : start;
            delivery.report(job.name(), report.problems());
            delivery.finish(whole.label(job.round()));
            return Optional.of(whole);
        }

        @Override
        public boolean waitAWhile() throws IOException {
            long quiet = Pace.now() - lastGrowth;
            if (quiet >= watch.patience() || job.round() != watch.round() || !watch.mayFollow()) {
                return false;
            }
            // The open minute is packed in full each time, so not at every poll.
            boolean due = unflushed && Pace.now() - lastFlush > 1.5 * pace.poll();
            long idle = 0;
            if (due) {
                openMinutes.flush(reading::flush);
                idle = openMinutes.idleTime(Pace.now() - lastFlush);
                lastFlush = Pace.now();
                unflushed = false;
            }
            caughtUp.run();
            try {
                boolean paused = quiet >= Math.min(pace.patience(), POLLS_OF_A_PAUSE * pace.poll());
                boolean released = paused && openMinutes.release();
                publish(due || released, quiet);
                Thread.sleep(Math.max(pace.poll(), Math.min(idle, MOST_POLLS_SKIPPED * pace.poll())));
                return true;
            } catch (KafkaException | IOException | InterruptedException e) {
                fault = e instanceof IOException disk
                        ? new UncheckedIOException(disk)
                        : new KafkaException(e.getMessage(), e);
                throw new InterruptedIOException();
            }
        }

        @Override
        public void grew() {
            watch.sawGap(Pace.now() - lastGrowth);
            lastGrowth = Pace.now();
            unflushed = true;
        }

        /** In an outage this waits, so that the producer's buffer does not fill with copies of the open minute. */
        private void publish(boolean flushed, long quiet) throws IOException {
            if (flushed) {
                long waitedFrom = Pace.now();
                delivery.await();
                lastGrowth += Pace.now() - waitedFrom;
                // The count of further problems changes with each, so it waits for the end.
                delivery.report(job.name(), reading.problems().kept());
            }
            boolean resting = quiet >= pace.patience();
            if (resting || Pace.now() - lastConfirmed >= CONFIRM_MILLIS) {
                delivery.confirm();
                lastConfirmed = Pace.now();
            }
            if (resting || delivery.hasCaughtUp()) {
                delivery.settle();
            }
        }
    }
}
