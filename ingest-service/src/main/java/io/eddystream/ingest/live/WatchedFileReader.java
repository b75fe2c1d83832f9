package io.eddystream.ingest.live;

import io.eddystream.ingest.batch.FileChecksum;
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

/** Reads a watched file once, from its start. An uncompressed file is followed for as long as it grows. */
final class WatchedFileReader {
    /** The lines that a file needs before it is followed, because readers find the layout from the first lines. */
    private static final int FEWEST_LINES = 8;

    private static final int FEWEST_BYTES = 8192;
    private static final int POLLS_OF_A_PAUSE = 10;
    /**
     * The most polls that are skipped in a row. They must take under a third of the idle timeout, or the gaps that
     * skipping causes would lengthen that timeout.
     */
    private static final int MOST_POLLS_SKIPPED = 6;

    private static final long CONFIRM_MILLIS = 30_000;

    private final InstrumentWatcher watch;
    private final InstrumentWatcher.FileToRead job;
    private final IngestTimings timings;
    private final SharedProducer sharedProducer;
    private final Runnable caughtUp;

    /** @param caughtUp told whenever the reading stands at the end of the file */
    WatchedFileReader(
            InstrumentWatcher watch,
            InstrumentWatcher.FileToRead job,
            IngestTimings timings,
            SharedProducer sharedProducer,
            Runnable caughtUp) {
        this.watch = watch;
        this.job = job;
        this.timings = timings;
        this.sharedProducer = sharedProducer;
        this.caughtUp = caughtUp;
    }

    /**
     * Reads the file. Returns the stamp of the version that Kafka now has completely, or empty if the file must be read
     * again.
     */
    Optional<FileStamp> run() throws IOException {
        try (LedgerFolder.Lock lock = watch.instrumentState().lock(job.name())) {
            return run(lock);
        }
    }

    private Optional<FileStamp> run(LedgerFolder.Lock lock) throws IOException {
        Optional<FileStamp> found = FileStamp.of(job.path());
        if (found.isEmpty()) {
            return found;
        }
        FileStamp stamp = found.get();
        long quiet = !stamp.equals(job.stamp()) ? 0 : job.quiet();
        try (FileChannel channel = FileChannel.open(job.path())) {
            byte[] head = Channels.newInputStream(channel).readNBytes(Source.HEAD_BYTES);
            if (canFollow(head)) {
                return new Following(channel, stamp, quiet, lock).read(head);
            }
        }
        // A logger makes its file some time before it writes to it.
        boolean settled = quiet >= (stamp.size() < FEWEST_BYTES ? 2 : 1) * timings.settle();
        return settled ? readWhole(stamp, quiet) : Optional.empty();
    }

    private Optional<FileStamp> readWhole(FileStamp stamp, long quiet) throws IOException {
        boolean finished = new WholeFile(watch.instrumentState(), job.name(), job.path(), sharedProducer)
                .sendChanges(stamp, unpaced -> {}, reports -> !isTooEarlyToRefuse(reports, stamp, quiet));
        return finished ? Optional.of(stamp) : Optional.empty();
    }

    /** Whether a file that gave no data is so short that its header may still be incomplete. */
    private boolean isTooEarlyToRefuse(List<FileReport> reports, FileStamp stamp, long quiet) {
        return stamp.size() < Source.HEAD_BYTES
                && quiet < watch.idleTimeout()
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

    private final class Following implements GrowingFileStream.Waiter {
        private final FileChannel channel;
        private final FileStamp start;
        private final LedgerFolder.Lock lock;
        private final FilePublisher delivery;
        private final OpenMinuteBuffer openMinutes;
        private final Reading reading;
        private final GrowingFileStream tail;
        private long lastGrowth;
        private long lastFlush = Long.MIN_VALUE / 2;
        private long lastConfirmed = Long.MIN_VALUE / 2;
        private boolean unflushed = true;
        private boolean hasOutcome;
        /** Whether the reading has ended early, for an order or for another thread that needs the ledger. */
        private boolean suspended;

        private @Nullable RuntimeException fault;

        Following(FileChannel channel, FileStamp start, long quiet, LedgerFolder.Lock lock) throws IOException {
            this.channel = channel;
            this.start = start;
            this.lock = lock;
            delivery = new FilePublisher(
                    watch.instrumentState(),
                    job.name(),
                    job.path(),
                    start,
                    FilePublisher.Mode.FOLLOWED,
                    sharedProducer);
            openMinutes = new OpenMinuteBuffer(delivery);
            reading = new Reading(job.name(), watch.instrumentState().instrument(), openMinutes);
            tail = new GrowingFileStream(job.path(), channel, start, this);
            lastGrowth = IngestTimings.now() - quiet;
        }

        Optional<FileStamp> read(byte[] head) throws IOException {
            FileReport report;
            try (Source source = Source.growing(job.name(), job.path(), head, tail)) {
                report = Formats.readOrThrow(source, reading);
            }
            tail.rethrow();
            if (fault != null) {
                throw fault;
            }
            openMinutes.release();
            FileStamp end = FileStamp.of(job.path()).orElse(start);
            boolean changed = !end.equals(start);
            if ((changed && !tail.isIntact())
                    || (end.isSameFileAs(start)
                            && isTooEarlyToRefuse(List.of(report), end, IngestTimings.now() - lastGrowth))) {
                delivery.confirm();
                return Optional.empty();
            }
            FileStamp whole = end.isSameFileAs(start) && end.size() == tail.position() ? end : start;
            // A reader that refuses a file does not read all of it.
            FileChecksum checksum = FileChecksum.ofFirst(
                    Math.max(whole.size(), tail.position()), Channels.newInputStream(channel.position(0)));
            if (suspended) {
                delivery.suspend(checksum);
                return Optional.empty();
            }
            delivery.finish(List.of(report), whole, checksum);
            return Optional.of(whole);
        }

        @Override
        public boolean waitAWhile() throws IOException {
            long quiet = IngestTimings.now() - lastGrowth;
            if (quiet >= watch.idleTimeout() || !watch.mayFollow()) {
                return false;
            }
            if (lock.isWanted() || delivery.isOutdated()) {
                suspended = true;
                return false;
            }
            // The whole open minute is encoded each time, so that is not done at every poll.
            boolean due = unflushed && IngestTimings.now() - lastFlush > 1.5 * timings.poll();
            long idle = 0;
            if (due) {
                openMinutes.flush(reading::flush);
                idle = openMinutes.idleTime(IngestTimings.now() - lastFlush);
                lastFlush = IngestTimings.now();
                unflushed = false;
            }
            caughtUp.run();
            try {
                boolean paused = quiet >= Math.min(timings.idleTimeout(), POLLS_OF_A_PAUSE * timings.poll());
                boolean released = paused && openMinutes.release();
                publish(due || released, quiet);
                Thread.sleep(Math.max(timings.poll(), Math.min(idle, MOST_POLLS_SKIPPED * timings.poll())));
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
            watch.recordWriteGap(IngestTimings.now() - lastGrowth);
            lastGrowth = IngestTimings.now();
            unflushed = true;
        }

        /**
         * Sends the new blocks. While Kafka is unreachable this waits, so that the producer's buffer does not fill with
         * copies of the open minute.
         */
        private void publish(boolean flushed, long quiet) throws IOException {
            if (flushed) {
                long waitedFrom = IngestTimings.now();
                delivery.await();
                lastGrowth += IngestTimings.now() - waitedFrom;
                // The count of further problems changes with every problem, so it is reported only at the end.
                delivery.reporter().problems(job.name(), reading.problems().kept());
                hasOutcome = hasOutcome || delivery.reporter().growing(reading.reportSoFar());
            }
            boolean resting = quiet >= timings.idleTimeout();
            if (resting || IngestTimings.now() - lastConfirmed >= CONFIRM_MILLIS) {
                delivery.confirm();
                lastConfirmed = IngestTimings.now();
            }
            if (resting || delivery.hasCaughtUp()) {
                delivery.settle();
            }
        }
    }
}
