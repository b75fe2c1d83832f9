package io.eddystream.estimator;

import io.eddystream.estimator.engine.Catalogue;
import io.eddystream.estimator.engine.EstimatorStage;
import io.eddystream.estimator.engine.QuestionListener;
import io.eddystream.estimator.engine.StoredAnswers;
import io.eddystream.estimator.lidar.LidarEstimators;
import io.eddystream.estimator.sonic.SonicEstimators;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.platform.kafka.Pipe;
import io.eddystream.platform.kafka.StreamsService;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Network;
import io.eddystream.schemas.Topic;
import java.util.List;

/** The two estimator applications. */
public final class EstimatorService {
    private EstimatorService() {}

    public static Pipe sonic(Network network, EstimatorOptions options) {
        return pipe(Kind.SONIC, SonicEstimators.ALL, network, options);
    }

    public static Pipe lidar(Network network, EstimatorOptions options) {
        return pipe(Kind.LIDAR, LidarEstimators.ALL, network, options);
    }

    /**
     * Starts to answer aggregate's questions for the evidence of rows.
     *
     * @param running the application that {@link #sonic} or {@link #lidar} gave for the same network and options
     */
    public static QuestionListener answerQuestions(
            Kind kind, Network network, EstimatorOptions options, StreamsService running, KafkaSettings kafka) {
        Catalogue catalogue = new Catalogue(
                network, kind, kind == Kind.SONIC ? SonicEstimators.ALL : LidarEstimators.ALL, options.methods());
        return QuestionListener.start(kafka, new StoredAnswers(catalogue, running.streams(), kafka, options.horizon()));
    }

    /**
     * An application for sonics or lidars that runs these estimators. For live data, estimators earlier in the list run
     * first.
     */
    public static Pipe pipe(Kind kind, List<Estimator> estimators, Network network, EstimatorOptions options) {
        boolean sonic = kind == Kind.SONIC;
        String name = (sonic ? "estimator-sonic" : "estimator-lidar")
                + (options.application().isEmpty() ? "" : "-" + options.application());
        Catalogue catalogue = new Catalogue(network, kind, estimators, options.methods());
        return new Pipe(
                name,
                sonic ? List.of(Topic.QC_SONIC, Topic.REQUESTS) : List.of(Topic.QC_LIDAR, Topic.FLUX, Topic.REQUESTS),
                sonic
                        ? List.of(Topic.EPSILON_SONIC, Topic.FLUX, Topic.MOMENTS, Topic.REQUESTS, Topic.CORRECTIONS)
                        : List.of(
                                Topic.EPSILON_LIDAR,
                                Topic.WIND,
                                Topic.MOMENTS,
                                Topic.MIXING_HEIGHT,
                                Topic.REQUESTS,
                                Topic.CORRECTIONS),
                () -> new EstimatorStage(name, catalogue, options),
                EstimatorStage.stores());
    }
}
