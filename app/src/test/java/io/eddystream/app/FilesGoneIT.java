package io.eddystream.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.app.EditedNetwork.DataFile;
import io.eddystream.app.EditedNetwork.Place;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.EpsilonLevel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Corrections when the samples have expired and the loggers have pruned the files. */
@Tag("faults")
class FilesGoneIT {
    private static final String SONIC = "marsh/sonic";
    private static final String EARLIER = "earlier-settings";

    @TempDir
    Path folder;

    @Test
    void anExclusionAppliesAndOtherEditsMarkTheResultsUntilTakenBack() throws Exception {
        EditedNetwork network = new EditedNetwork(folder).withAllFiles();
        try (ServicesInJvm live = new ServicesInJvm(folder, ServicesInJvm.SHORT_HORIZON);
                Subscriber subscriber = new Subscriber(live.kafka())) {
            live.restart(network.save());
            FreshRun original = new FreshRun(network.copyForBatch());
            original.isReachedBy(live);
            live.awaitExpiry();
            for (DataFile file : network.files(Place.WATCHED)) {
                network.prune(file);
            }
            List<Float> values = values(original.records().epsilon(SONIC));

            // One key each that ingest, quality control and an estimator apply.
            for (String edit : List.of("wind-unit=knots", "qc.spike-limit=3", "path-length=0.2")) {
                String[] pair = edit.split("=");
                network.set(SONIC, pair[0], pair[1]);
                live.restart(network.save());
                subscriber.eventually(standing -> {
                    assertThat(standing.epsilon(SONIC))
                            .as(edit)
                            .allMatch(level -> level.getWarnings().contains(EARLIER));
                    assertThat(outdated(live)).as(edit).anyMatch(period -> period.contains(recorded()));
                });
                assertThat(values(subscriber.now().epsilon(SONIC))).isEqualTo(values);
                assertThat(subscriber.now().epsilon("tower/"))
                        .noneMatch(level -> level.getWarnings().contains(EARLIER));
                network.set(SONIC, pair[0], null);
                live.restart(network.save());
                original.isReachedBy(live);
            }

            String period = "[{from: 2024-06-10T00:10Z, to: 2024-06-10T00:20Z}]";
            List<String> excluded = List.of(SONIC, "tower/west", "tower/east", "tower/stare");
            excluded.forEach(instrument -> network.set(instrument, "exclude", period));
            live.restart(network.save());
            subscriber.eventually(standing -> {
                for (String series : List.of(
                        "marsh/sonic/sonic-structure",
                        "marsh/sonic/probe-fit",
                        "tower/mast/sonic-spectrum",
                        "tower/stare/lidar-variance")) {
                    assertThat(standing.epsilon(series + "/2024-06-10T00:1"))
                            .as(series)
                            .isNotEmpty()
                            .allMatch(level -> level.getEpsilon() == null
                                    && level.getExcluded().contains("operator"));
                }
            });
            String later = SONIC + "/sonic-structure/2024-06-10T00:3";
            assertThat(subscriber.now().epsilon(later))
                    .isEqualTo(original.records().epsilon(later));

            excluded.forEach(instrument -> network.set(instrument, "exclude", null));
            live.restart(network.save());
            network.withAllFiles();
            original.isReachedBy(live);
        }
    }

    private static Span recorded() {
        return Span.of(EditedNetwork.START, EditedNetwork.START.plus(Duration.ofMinutes(40)));
    }

    private static List<Span> outdated(LiveNetwork live) {
        return FreshRun.unfinishedCorrections(live.kafka()).stream()
                .filter(correction -> correction.getSite().equals("marsh"))
                .flatMap(correction -> correction.getOutdated().stream())
                .map(period -> Span.of(period.getStart(), period.getEnd()))
                .toList();
    }

    private static List<Float> values(List<EpsilonLevel> levels) {
        return levels.stream().map(EpsilonLevel::getEpsilon).toList();
    }
}
