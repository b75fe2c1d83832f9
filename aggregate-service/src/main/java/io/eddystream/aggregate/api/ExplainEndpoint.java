package io.eddystream.aggregate.api;

import io.eddystream.aggregate.cluster.UnavailableException;
import io.eddystream.aggregate.explain.ChosenRow;
import io.eddystream.aggregate.explain.ExplainPage;
import io.eddystream.aggregate.explain.Explanation;
import io.eddystream.aggregate.explain.Questions;
import io.eddystream.aggregate.explain.RowChoice;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Heights;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Profile;
import io.eddystream.aggregate.store.SeriesId;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.platform.explain.Answers;
import io.eddystream.platform.network.Spelling;
import io.eddystream.schemas.ExplainAnswer;
import io.eddystream.schemas.ExplainQuestion;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;

/** The handler of the path {@code explain}. It finds the stored row, and asks the estimators to compute it again. */
public final class ExplainEndpoint {
    private static final String HTML = "text/html; charset=utf-8";

    private final Archive archive;
    private final Query query;
    private final Function<ExplainQuestion, Optional<ExplainAnswer>> estimators;
    /** The command that explains the row from the files; empty until the row is known. */
    private String command = "";

    private ExplainEndpoint(
            Archive archive, Query query, Function<ExplainQuestion, Optional<ExplainAnswer>> estimators) {
        this.archive = archive;
        this.query = query;
        this.estimators = estimators;
    }

    /**
     * A refusal is a page too, if a page was asked for.
     *
     * @param estimators see {@link Questions#ask}
     */
    public static Answer answer(
            Archive archive, Query query, Function<ExplainQuestion, Optional<ExplainAnswer>> estimators) {
        String format = query.choice("format", "html", "csv", "json");
        ExplainEndpoint endpoint = new ExplainEndpoint(archive, query, estimators);
        try {
            Explanation explanation = endpoint.explanation();
            return switch (format) {
                case "html" -> Answer.of(200, HTML, explanation.html());
                case "csv" -> new Answer(200, Answer.CSV, null, explanation.curves()::writeCsv);
                default -> new Answer(200, Answer.JSON, null, ExplanationJson.of(explanation));
            };
        } catch (ApiException e) {
            return endpoint.refusal(e.status(), e, format);
        } catch (UnavailableException e) {
            return endpoint.refusal(503, e, format);
        }
    }

    private Answer refusal(int status, RuntimeException fault, String format) {
        String cause = String.valueOf(fault.getMessage());
        if (!format.equals("html")) {
            throw new ApiException(status, command.isEmpty() ? cause : cause + ": " + command);
        }
        String title = status == 410
                ? "The samples are no longer kept"
                : "This value cannot be explained" + (status == 503 ? " just now" : "");
        String sentence = Character.toUpperCase(cause.charAt(0)) + cause.substring(1) + (command.isEmpty() ? "." : ":");
        return Answer.of(
                status, HTML, ExplainPage.refusal(title, sentence, command).getBytes(StandardCharsets.UTF_8));
    }

    private Explanation explanation() {
        String site = required("site", query.text("site"));
        String instrument = required("instrument", query.text("instrument"));
        String method = required("method", query.text("method"));
        RowChoice choice = new RowChoice(
                required("time", query.time("time")),
                query.time("end").orElse(null),
                query.height("height").orElse(null));
        query.finish();
        ChosenRow stored = storedRow(series(site, instrument, method), choice);
        if (archive.network()
                .site(site)
                .map(known -> known.named(instrument))
                .orElse(List.of())
                .isEmpty()) {
            throw ApiException.notFound("the network file no longer has " + site + "/" + instrument
                    + ", so nothing can compute its rows again");
        }
        Instant start = Instant.ofEpochMilli(stored.window().start());
        Instant end = Instant.ofEpochMilli(stored.window().end());
        command = "eddystream explain --network NETWORK_FILE --site " + site + " --instrument " + instrument
                + " --method " + method
                + " --time " + start + " --end " + end
                + (stored.height() == Heights.UNKNOWN ? "" : " --height " + Heights.label(stored.height()))
                + " --out explained";
        ExplainAnswer answer = done(new ExplainQuestion(
                UUID.randomUUID().toString(), site, instrument, method, start, end, Heights.metres(stored.height())));
        ChosenRow row = stored.among(
                        Answers.results(answer).stream().map(Profile::of).toList())
                .orElseThrow(ExplainEndpoint::absent);
        return Explanation.of(
                archive.network(),
                choice,
                row,
                Answers.evidence(answer),
                difference(stored, row).stream().toList());
    }

    private static <T> T required(String name, Optional<T> value) {
        return value.orElseThrow(() -> ApiException.badRequest("'" + name + "' is needed"));
    }

    /** The stored series of these names, one for each table. */
    private List<SeriesId> series(String site, String instrument, String method) {
        new NameResolver(archive, query).requireInstrument(site, instrument);
        List<SeriesId> all = archive.summaries(site).stream()
                .map(Summary::series)
                .filter(series -> series.instrument().equals(instrument))
                .toList();
        List<SeriesId> named =
                all.stream().filter(series -> series.method().equals(method)).toList();
        if (named.isEmpty()) {
            throw ApiException.notFound(site + "/" + instrument + " has no results"
                    + (all.isEmpty()
                            ? ""
                            : " of that method: "
                                    + Spelling.unknown(
                                            "method",
                                            method,
                                            all.stream()
                                                    .map(SeriesId::method)
                                                    .distinct()
                                                    .toList())));
        }
        return named;
    }

    private ChosenRow storedRow(List<SeriesId> series, RowChoice choice) {
        Period instant = new Period(choice.time(), choice.time() + 1);
        try {
            return choice.among(series.stream()
                            .flatMap(one -> archive.overlapping(one, instant).stream())
                            .toList())
                    .orElseThrow(() -> noWindow(series.get(0), choice.time()));
        } catch (RowChoice.NoSuchRowException e) {
            throw ApiException.notFound(String.valueOf(e.getMessage()));
        }
    }

    private ApiException noWindow(SeriesId series, long time) {
        String nearest = Stream.of(
                        archive.last(series, new Period(Period.ALWAYS.start(), time)),
                        archive.first(series, new Period(time, Period.ALWAYS.end())))
                .flatMap(Optional::stream)
                .map(result -> Instant.ofEpochMilli(result.window().start()).toString())
                .collect(Collectors.joining(" and "));
        return ApiException.notFound("there is no window of " + series.path() + " at " + Instant.ofEpochMilli(time)
                + (nearest.isEmpty() ? "" : "; the nearest windows start at " + nearest));
    }

    private ExplainAnswer done(ExplainQuestion question) {
        ExplainAnswer answer;
        try {
            answer = estimators
                    .apply(question)
                    .orElseThrow(() -> later("no estimator answered within " + Questions.ACCEPTANCE.toSeconds()
                            + " s. The one that computes " + question.getMethod()
                            + " for this site may be stopped, starting, or of an earlier release"));
        } catch (KafkaException e) {
            throw later("the estimators cannot be asked, since Kafka fails: " + e.getMessage());
        }
        long hours = answer.getHorizonHours();
        return switch (answer.getStatus()) {
            case Answers.DONE -> answer;
            case Answers.EXPIRED ->
                throw new ApiException(
                        410,
                        "the samples of this value are no longer kept. The estimators keep samples for "
                                + (hours % 24 == 0 && hours > 24 ? hours / 24 + " days" : hours + " hours")
                                + " from their arrival (--horizon). To explain it from the files, run");
            case Answers.ABSENT -> throw absent();
            case Answers.BUSY -> throw later("too many other values are being explained");
            case Answers.ACCEPTED ->
                throw later("the estimator did not finish within " + Questions.WORK.toSeconds() + " s");
            default ->
                throw new ApiException(
                        500,
                        "the estimator could not explain this value (" + answer.getCause()
                                + "). To explain it from the files, run");
        };
    }

    private static ApiException later(String cause) {
        return new ApiException(503, cause + ". Ask again later, or explain the value from the files");
    }

    private static ApiException absent() {
        return new ApiException(
                410,
                "the samples that the estimators keep do not give this row. They were withdrawn or lost, or the settings"
                        + " have changed since. To explain it from the files, run");
    }

    /** A notice that names the cells in which the stored row differs from the one that was computed now. */
    private static Optional<String> difference(ChosenRow stored, ChosenRow now) {
        Map<String, String> fresh = now.cells().get(0).cells();
        String cells = stored.cells().get(0).cells().entrySet().stream()
                .filter(cell -> !cell.getValue().equals(fresh.get(cell.getKey())))
                .map(cell -> cell.getKey() + " " + (cell.getValue().isEmpty() ? "empty" : cell.getValue()))
                .collect(Collectors.joining(", "));
        if (cells.isEmpty()) {
            return Optional.empty();
        }
        String version = stored.first().origin().version();
        String cause = version.equals(now.first().origin().version())
                ? "Its input or its settings have changed, and a revision is pending."
                : "It was made by eddystream " + version + ", and 'eddystream reprocess' computes it again.";
        return Optional.of(
                "This row was computed now, and differs from the stored one, which has " + cells + ". " + cause);
    }
}
