package io.eddystream.aggregate.api;

import static io.eddystream.aggregate.Results.MINUTE;
import static io.eddystream.aggregate.Results.T0;
import static io.eddystream.aggregate.Results.epsilon;
import static io.eddystream.aggregate.Results.level;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.eddystream.aggregate.Requests;
import io.eddystream.aggregate.Results;
import io.eddystream.aggregate.TestTopology;
import io.eddystream.platform.explain.Answers;
import io.eddystream.schemas.ExplainAnswer;
import io.eddystream.schemas.ExplainQuestion;
import io.eddystream.schemas.Records;
import io.eddystream.turbulence.evidence.Axis;
import io.eddystream.turbulence.evidence.Curve;
import io.eddystream.turbulence.evidence.Evidence;
import io.eddystream.turbulence.evidence.Plot;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The route, with the estimators' answers given by the test. */
class ExplainEndpointTest {
    private static final String SERIES = "plain/lidar/probe-fit";
    private static final String ROW = "site=plain&instrument=lidar&method=probe-fit&time=2024-06-01";
    private static final Duration HORIZON = Duration.ofDays(7);
    private static final Results.Input BEAMS = epsilon(SERIES, T0, 10 * MINUTE, level(100.0, 0.01), level(130.0, 0.02));
    private static final Evidence EVIDENCE = new Evidence(
            List.of(new Plot(
                    "spectrum",
                    "Spectrum",
                    "",
                    Axis.log("f", "Hz"),
                    Axis.log("S", ""),
                    List.of(new Curve("Bands", Curve.Role.FITTED, new double[] {1, 2}, new double[] {3, Double.NaN})))),
            List.of());

    private static TestTopology topology;

    private final List<ExplainQuestion> asked = new ArrayList<>();

    @BeforeAll
    static void store() {
        topology = new TestTopology();
        topology.send(BEAMS);
        topology.send(epsilon(SERIES, T0, 30 * MINUTE, level(100.0, 0.03), level(115.0, 0.04)));
    }

    @AfterAll
    static void close() {
        topology.close();
    }

    private Answer get(String query, ExplainAnswer answer) {
        return Answer.orError(() -> ExplainEndpoint.answer(topology.archive(), Requests.query(query), question -> {
            asked.add(question);
            return Optional.ofNullable(answer);
        }));
    }

    private static ExplainAnswer done(Results.Input result) {
        return Answers.done(List.of(Records.decode(result.value())), EVIDENCE, HORIZON);
    }

    @ParameterizedTest
    @CsvSource({
        "&height=101, 10, 100",
        "&height=117, 30, 115",
        "&height=100&end=2024-06-01T00:30, 30, 100",
        "T00:20&height=128, 30, 115"
    })
    void theQuestionNamesTheStoredRow(String more, int minutes, double height) {
        get(ROW + more, null);

        assertThat(asked).singleElement().satisfies(question -> {
            assertThat(Duration.between(question.getStart(), question.getEnd())).hasMinutes(minutes);
            assertThat(question.getHeight()).isEqualTo(height);
        });
    }

    @Test
    void eachFormatHasTheEvidence() throws IOException {
        assertThat(Requests.text(get(ROW + "&height=130", done(BEAMS))))
                .contains("Spectrum", "0.02", "simulated")
                .doesNotContain("differs");
        assertThat(Requests.text(get(ROW + "&format=csv", done(BEAMS)))).contains("\nspectrum,Bands,fitted,1,3,");
        JsonNode json = new ObjectMapper().readTree(Requests.text(get(ROW + "&height=130&format=json", done(BEAMS))));
        assertThat(json.at("/rows/epsilon/0/epsilon").asDouble()).isEqualTo(0.02);
        assertThat(json.at("/plots/0/curves/0/y")).hasToString("[3.0,null]");
    }

    @Test
    void aRowThatIsNowAnotherSaysSo() {
        Results.Input revised = epsilon(SERIES, T0, 10 * MINUTE, level(100.0, 0.5));

        assertThat(Requests.text(get(ROW, done(revised))))
                .contains("differs from the stored one, which has epsilon 0.01", "a revision is pending");
        assertThat(Requests.text(get(ROW, done(Results.madeBy("9.0.0", "", revised)))))
                .contains("It was made by eddystream 0.1.0");
    }

    @ParameterizedTest
    @CsvSource({
        "expired, 410, for 7 days from their arrival",
        "absent, 410, do not give this row",
        "busy, 503, many other values",
        "accepted, 503, did not finish",
        ", 503, estimator answered",
        "failed, 500, (the cause)"
    })
    void withoutEvidenceItSaysWhyAndGivesTheCommand(String status, int code, String cause) {
        for (String format : List.of("html", "json")) {
            Answer answer =
                    get(ROW + "&format=" + format, status == null ? null : Answers.of(status, "the cause", HORIZON));

            assertThat(answer.status()).isEqualTo(code);
            assertThat(answer.type()).contains(format);
            assertThat(Requests.text(answer))
                    .contains(
                            cause,
                            "--method probe-fit --time 2024-06-01T00:00:00Z --end 2024-06-01T00:10:00Z --height 100 --out");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "site=plain&instrument=lidar&method=probe-fit, 400, is needed",
        ROW + "&hight=1, 400, unknown parameter",
        ROW + "T01:00, 404, nearest windows start at 2024-06-01T00:00:00Z",
        ROW + "&height=900, 404, 3 heights from 100 to 130 m",
        "site=plain&instrument=lidar&method=<i>&time=2024-06-01, 404, &lt;i&gt;"
    })
    void aWrongRequestTroublesNoEstimator(String query, int code, String cause) {
        Answer answer = get(query, null);

        assertThat(answer.status()).isEqualTo(code);
        assertThat(Requests.text(answer)).containsIgnoringCase(cause);
        assertThat(asked).isEmpty();
    }
}
