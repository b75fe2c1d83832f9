package io.eddystream.estimator.engine;

import io.eddystream.platform.kafka.Cluster;
import io.eddystream.platform.kafka.Requests;
import io.eddystream.platform.network.Site;
import io.eddystream.schemas.Barrier;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Request;
import io.eddystream.schemas.Topic;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Applies changed settings and the operator's requests to a task's stored input and published results. */
final class Corrections implements AutoCloseable {
    private final TaskState task;
    private final String service;
    private final RedoQueue queue;
    private final Removals removals;
    private final Amendments amendments;
    private final CorrectionProgress progress;
    private final Deque<Site> uncompared;

    /** @param sites those whose records come to this task */
    Corrections(
            TaskState task,
            InputWriter writer,
            ResultPublisher publisher,
            Cluster cluster,
            String service,
            List<Site> sites,
            long now) {
        this.task = task;
        this.service = service;
        queue = new RedoQueue(task);
        removals = new Removals(task, writer, publisher, queue);
        amendments = new Amendments(task, publisher, cluster);
        progress = new CorrectionProgress(task, service, now);
        uncompared = new ArrayDeque<>(sites);
    }

    /** Compares more sites' settings, until the deadline. A task cannot publish while it starts, so its first work is this. */
    void compareSettings(long now, long deadline) {
        while (!uncompared.isEmpty() && System.nanoTime() - deadline < 0) {
            SettingsChanges.apply(uncompared.remove(), task, queue, removals)
                    .forEach((subject, causes) -> progress.begin(subject, causes, now));
        }
    }

    /** Takes a request. Those that are only for ingest are passed over. */
    void handle(Request request, long now) {
        if (request.getAction().equals(Requests.FORGET)) {
            removals.add(request);
        } else if (request.getAction().equals(Requests.REPROCESS)) {
            Set<Series> subjects = new TreeSet<>();
            for (MethodAssignment assignment : task.catalogue()
                    .network()
                    .site(request.getSite())
                    .map(task.catalogue()::of)
                    .orElse(List.of())) {
                if (isFor(request, assignment) && queue.add(assignment, List.of(Requests.span(request)))) {
                    subjects.add(assignment.series().ofSubject());
                }
            }
            subjects.forEach(subject -> progress.begin(subject, List.of(Requests.REPROCESS), now));
        }
    }

    /** A level's name stands for its booms too, since its results are their mean. */
    private static boolean isFor(Request request, MethodAssignment assignment) {
        String method = request.getMethod();
        return (method.isEmpty() || assignment.gives(method))
                && (Requests.isForInstrument(request, request.getSite(), assignment.subject())
                        || request.getInstrument()
                                .equals(assignment.instrument().level()));
    }

    /** Whether results are still to change without further input. */
    boolean hasWork() {
        return !uncompared.isEmpty() || removals.hasWork() || queue.hasWork() || amendments.hasWork();
    }

    /** Whether there is progress to report, now or later. */
    boolean isReporting() {
        return progress.hasWork();
    }

    /** Works until the deadline, by {@link System#nanoTime}, or until the backlog is full. */
    void step(long now, long deadline) {
        while (removals.hasWork() && !task.pending().isBacklogFull() && System.nanoTime() - deadline < 0) {
            List<Series> known = task.settings().series(removals.site());
            removals.step(now).ifPresent(request -> finished(request, known));
        }
        queue.step();
        // One scan should serve a whole correction, so a new one waits until its periods have been tried.
        if (amendments.isScanning() || (!queue.hasWork() && !task.pending().hasRedone())) {
            amendments.step(now, deadline);
        }
    }

    private void finished(Request request, List<Series> known) {
        if (Removals.isForAllData(request)) {
            known.stream()
                    .map(Series::ofSubject)
                    .distinct()
                    .filter(subject -> Requests.isForInstrument(request, subject.site(), subject.subject()))
                    .forEach(progress::withdraw);
        }
        task.output().send(Topic.RECEIPTS, service, Records.encode(new Barrier(service, request.getId())));
    }

    /** @param atOnce whether a barrier is about to be answered */
    void report(long now, boolean atOnce) {
        progress.step(now, atOnce);
    }

    @Override
    public void close() {
        amendments.close();
    }
}
