package io.eddystream.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.app.EditedNetwork.DataFile;
import io.eddystream.app.EditedNetwork.Place;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Makes seeded mistakes on a running network, takes some back, and delivers and withdraws files. It waits for nothing. */
final class Operator {
    private record Undo(String instrument, String name, String value) {}

    private final long seed;
    private final Random random;
    private final EditedNetwork network;
    private final LiveNetwork live;
    private final List<String> steps = new ArrayList<>();
    private final List<Undo> undos = new ArrayList<>();
    private final List<DataFile> forgotten = new ArrayList<>();

    /** What a test does between the operator's steps. */
    interface Steps {
        void run(Operator operator) throws Exception;
    }

    private Operator(long seed, EditedNetwork network, LiveNetwork live) {
        this.seed = seed;
        // The first numbers of Random differ little between small seeds.
        this.random = new Random(new SplittableRandom(seed).nextLong());
        this.network = network;
        this.live = live;
    }

    /** Starts the network with most of its files, runs the steps, and checks the rule. A failure lists the steps. */
    static void check(long seed, EditedNetwork network, LiveNetwork live, Steps steps) {
        Operator operator = new Operator(seed, network, live);
        try {
            operator.begin();
            steps.run(operator);
            operator.awaitFreshResults();
        } catch (Exception | AssertionError e) {
            throw new AssertionError(operator + "\n" + e, e);
        }
    }

    private void begin() throws Exception {
        restart();
        for (DataFile file : network.files(Place.ABSENT)) {
            if (random.nextInt(4) > 0) {
                deliver(file);
            }
        }
        try (Subscriber subscriber = new Subscriber(live.kafka())) {
            subscriber.eventually(
                    standing -> assertThat(standing.epsilon("tower/mast/")).isNotEmpty());
        }
    }

    void awaitFreshResults() throws Exception {
        note("compare with a fresh run");
        new FreshRun(network.copyForBatch()).isReachedBy(live);
    }

    void restart() throws Exception {
        note("restart");
        live.restart(network.save());
    }

    /** Some edits and a restart, then some changes of files. */
    void round(int edits, int fileChanges) throws Exception {
        edit(edits);
        restart();
        changeFiles(fileChanges);
    }

    /** Changes the settings, without a restart. A third of the edits take an earlier one back. */
    void edit(int count) {
        for (int i = 0; i < count; i++) {
            if (!undos.isEmpty() && random.nextInt(3) == 0) {
                Undo undo = undos.remove(random.nextInt(undos.size()));
                set(undo.instrument(), undo.name(), undo.value());
            } else {
                Edit edit = any(Edit.ALL);
                String instrument = any(edit.instruments());
                String value = any(edit.values());
                String earlier = set(instrument, edit.name(), value == null ? null : value.replace("@", instrument));
                undos.add(new Undo(instrument, edit.name(), earlier));
            }
        }
    }

    String set(String instrument, String name, String value) {
        note(instrument + ": " + name + " = " + value);
        return network.set(instrument, name, value);
    }

    void changeFiles(int count) throws Exception {
        for (int i = 0; i < count; i++) {
            switch (random.nextInt(8)) {
                case 0, 1 -> withAny(network.files(Place.UPLOADED), this::delete);
                case 2, 3 -> withAny(network.files(Place.WATCHED), this::removeAndForget);
                case 4 -> withAny(forgotten, this::restore);
                case 5 -> withAny(network.files(Place.WATCHED), this::forgetMinutesAndRestore);
                default -> withAny(lateFiles(), this::deliver);
            }
        }
    }

    /** Delivers a file of the instrument, if chance has left it without any. */
    void ensureAFileOf(String instrument) throws Exception {
        Predicate<DataFile> isOwn = file -> file.toString().startsWith(instrument + "/");
        if (Stream.of(Place.WATCHED, Place.UPLOADED)
                .flatMap(place -> network.files(place).stream())
                .noneMatch(isOwn)) {
            deliver(lateFiles().stream().filter(isOwn).findFirst().orElseThrow());
        }
    }

    private List<DataFile> lateFiles() {
        return network.files(Place.ABSENT).stream()
                .filter(file -> !forgotten.contains(file))
                .toList();
    }

    private interface FileStep {
        void run(DataFile file) throws Exception;
    }

    private void withAny(List<DataFile> files, FileStep step) throws Exception {
        if (!files.isEmpty()) {
            step.run(any(files));
        }
    }

    private void deliver(DataFile file) throws Exception {
        Place place = random.nextInt(3) == 0 ? Place.UPLOADED : Place.WATCHED;
        note(place + " " + file);
        network.move(file, place);
        if (place == Place.UPLOADED) {
            assertThat(live.upload(file)).isEqualTo(200);
        }
    }

    private void delete(DataFile file) throws Exception {
        network.move(file, Place.ABSENT);
        if (random.nextInt(3) == 0) {
            forgotten.add(file);
            forget(file, "--file", "upload://" + file.name());
        } else {
            note("DELETE " + file);
            assertThat(live.delete(file)).isEqualTo(200);
        }
    }

    private void removeAndForget(DataFile file) throws IOException {
        network.move(file, Place.ABSENT);
        forgotten.add(file);
        forget(file, "--file", file.toString());
    }

    private void restore(DataFile file) throws IOException {
        forgotten.remove(file);
        note("WATCHED " + file);
        network.move(file, Place.WATCHED);
        // It may have been forgotten as an upload, and then there is nothing to restore.
        if (steps.stream().anyMatch(step -> step.startsWith("forget") && step.contains("--file " + file))) {
            command(file, "reprocess", "--forgotten", "--file", file.toString());
        }
    }

    /** The period is shorter than a file, so that no upload is deleted. */
    private void forgetMinutesAndRestore(DataFile file) {
        Instant from = EditedNetwork.START.plus(Duration.ofMinutes(10L * file.part() + 2 + random.nextInt(4)));
        String to = from.plusSeconds(180).toString();
        forget(file, "--from", from.toString(), "--to", to);
        command(file, "reprocess", "--forgotten", "--from", from.toString(), "--to", to);
    }

    /** The file may not have been read yet, so it need not be listed. */
    private void forget(DataFile file, String... scope) {
        List<String> arguments = new ArrayList<>(List.of("forget", "--yes", "--unlisted"));
        arguments.addAll(List.of(scope));
        if (random.nextBoolean()) {
            arguments.addAll(List.of("--wait", "0"));
        }
        command(file, arguments.toArray(String[]::new));
    }

    private void command(DataFile file, String... arguments) {
        List<String> all = new ArrayList<>(List.of(arguments));
        all.addAll(List.of("--site", file.site(), "--instrument", file.id()));
        note(String.join(" ", all));
        live.command(all.toArray(String[]::new));
    }

    <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    void note(String step) {
        steps.add(step);
    }

    @Override
    public String toString() {
        return "seed " + seed + ":\n  " + String.join("\n  ", steps);
    }
}
