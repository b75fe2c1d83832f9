package io.eddystream.ingest.live;

import io.eddystream.ingest.batch.InputFile;
import io.eddystream.platform.network.Span;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Carries out one instrument's {@link Orders}, for its watched files and kept uploads, and logs the progress. */
final class InstrumentCorrection {
    private static final Logger LOG = LoggerFactory.getLogger(InstrumentCorrection.class);
    private static final long LOG_MILLIS = 30_000;
    private static final long REVIEW_MILLIS = Span.DAY;
    /** A file that failed rests for this multiple of the retry time, so that the other files get their turn. */
    private static final int REST_FACTOR = 10;

    private final InstrumentWatcher watch;
    private final InstrumentState state;
    private final KeptUploads kept;
    private final SharedProducer sharedProducer;
    private final CorrectionPace pace;
    private final LedgerReview review;
    private final IngestTimings timings;
    private final Deque<InputFile> uploads = new ConcurrentLinkedDeque<>();
    /** The latest order for which the uploads have been listed. */
    private long planned = -1;
    /** The latest order for which the missing files have been named. */
    private long announced;

    private long nextReview = Long.MIN_VALUE;
    private long nextAttempt = Long.MAX_VALUE;
    private long nextLog;
    private boolean underWay;
    private int filesRead;
    private volatile boolean readsWatchedFile;

    /** Make it before the settings are applied, so that the files which their changes lack are named. */
    InstrumentCorrection(
            InstrumentWatcher watch,
            KeptUploads kept,
            SharedProducer sharedProducer,
            CorrectionPace pace,
            IngestTimings timings) {
        this.watch = watch;
        this.state = watch.instrumentState();
        this.kept = kept;
        this.sharedProducer = sharedProducer;
        this.pace = pace;
        this.timings = timings;
        review = new LedgerReview(watch, new Withdrawal(state, sharedProducer), pace);
        announced = state.orders().latest();
    }

    InstrumentState instrumentState() {
        return state;
    }

    /** The files that are still to be read again. */
    int filesLeft() {
        return watch.outdatedCount() + uploads.size() + (readsWatchedFile ? 1 : 0);
    }

    /** Reads one file again, and returns whether there was one. */
    boolean step() throws IOException {
        Optional<Orders> scanned = watch.ordersAtLastScan();
        if (!state.isChecked() || scanned.isEmpty()) {
            return false;
        }
        if (IngestTimings.now() >= nextReview || review.isDue()) {
            // Set first, so that a folder that cannot be listed does not keep the other files waiting.
            nextReview = IngestTimings.now() + LOG_MILLIS;
            review.run(keptFiles());
            nextReview = IngestTimings.now() + REVIEW_MILLIS;
        }
        if (scanned.get().latest() != planned || IngestTimings.now() >= nextAttempt) {
            plan(scanned.get());
        }
        if (!correctWatchedFile() && !correctUpload()) {
            if (underWay && filesLeft() == 0) {
                LOG.info(
                        "{}: the correction is sent, from {}",
                        state.instrument().key(),
                        LogText.count(filesRead, "file"));
                underWay = false;
                nextReview = Long.MIN_VALUE;
            }
            return false;
        }
        filesRead++;
        if (underWay && IngestTimings.now() >= nextLog) {
            LOG.info(
                    "{}: {} read again, {} to go",
                    state.instrument().key(),
                    LogText.count(filesRead, "file"),
                    amountLeft());
            nextLog = IngestTimings.now() + LOG_MILLIS;
        }
        return true;
    }

    private void plan(Orders orders) throws IOException {
        List<InputFile> all = keptFiles();
        uploads.clear();
        for (InputFile upload : all) {
            if (FileStamp.of(upload.path())
                    .filter(stamp -> isUnsent(upload, stamp))
                    .isPresent()) {
                uploads.add(upload);
            }
        }
        if (filesLeft() > 0) {
            LOG.info(
                    "{}: {} will be read again, behind the live data",
                    state.instrument().key(),
                    amountLeft());
            filesRead = underWay ? filesRead : 0;
            underWay = true;
            nextLog = IngestTimings.now() + LOG_MILLIS;
        }
        if (orders.latest() > announced) {
            review.nameMissing(all, orders, announced);
            announced = orders.latest();
        }
        planned = orders.latest();
        nextAttempt = Long.MAX_VALUE;
    }

    @SuppressWarnings("try") // The lock is only held.
    private boolean correctWatchedFile() throws IOException {
        InstrumentWatcher.FileToRead job = watch.nextOutdated().orElse(null);
        if (job == null) {
            return false;
        }
        readsWatchedFile = true;
        try (LedgerFolder.Lock lock = state.lock(job.name())) {
            boolean finished = job.stamp().isOf(job.path()) && read(job.name(), job.path(), job.stamp(), lock);
            watch.done(job, finished ? job.stamp() : null, 0);
            return true;
        } catch (IOException | RuntimeException e) {
            watch.postpone(job, REST_FACTOR * timings.retry());
            throw e;
        } finally {
            readsWatchedFile = false;
        }
    }

    private boolean correctUpload() throws IOException {
        InputFile upload = uploads.peekFirst();
        if (upload == null) {
            return false;
        }
        try (LedgerFolder.Lock lock = state.lock(upload.name())) {
            Optional<FileStamp> stamp = FileStamp.of(upload.path()).filter(found -> isUnsent(upload, found));
            if (stamp.isPresent()) {
                read(upload.name(), upload.path(), stamp.get(), lock);
            }
            return true;
        } catch (IOException | RuntimeException e) {
            nextAttempt = IngestTimings.now() + REST_FACTOR * timings.retry();
            throw e;
        } finally {
            uploads.removeFirst();
        }
    }

    private boolean read(String name, Path path, FileStamp stamp, LedgerFolder.Lock lock) throws IOException {
        BooleanSupplier isUrgent = () -> lock.isWanted() || path.toFile().length() != stamp.size();
        return new WholeFile(state, name, path, sharedProducer)
                .sendChanges(stamp, pace.ofFile(state.instrument(), isUrgent), reports -> true);
    }

    private boolean isUnsent(InputFile upload, FileStamp stamp) {
        LedgerHeader header = LedgerHeader.read(state.ledgerOf(upload.name()));
        return !header.isFinishedAs(stamp) || state.orders().outdate(header.minutes(), header.generation);
    }

    private List<InputFile> keptFiles() {
        return kept.files(state.instrument().site(), state.instrument().id());
    }

    /** Such as {@code 24 files (96.2 MB)}. */
    private String amountLeft() {
        List<FileStamp> watched = watch.outdated();
        long bytes = watched.stream().mapToLong(FileStamp::size).sum()
                + uploads.stream().mapToLong(InputFile::bytes).sum();
        return String.format(
                Locale.ROOT, "%s (%.1f MB)", LogText.count(watched.size() + uploads.size(), "file"), bytes / 1e6);
    }
}
