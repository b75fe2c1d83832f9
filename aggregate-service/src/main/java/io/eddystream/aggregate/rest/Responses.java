package io.eddystream.aggregate.rest;

import io.eddystream.aggregate.AggregateService;
import io.eddystream.aggregate.api.Answer;
import io.eddystream.aggregate.api.ApiException;
import io.eddystream.aggregate.api.Query;
import io.eddystream.platform.kafka.Running;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.core.UriInfo;
import java.util.function.BiFunction;

/** Connects the resources to the running service. */
@Singleton
public class Responses {
    private static final int RETRY_SECONDS = 2;

    private final Running running;

    @Inject
    public Responses(Running running) {
        this.running = running;
    }

    Response to(UriInfo uri, Answer.Endpoint endpoint) {
        return response(answer(uri, (service, query) -> Answer.to(endpoint, service.archive(), query)));
    }

    Answer answer(UriInfo uri, BiFunction<AggregateService, Query, Answer> handler) {
        return Answer.orError(() -> handler.apply(
                running.find(AggregateService.class)
                        .orElseThrow(() ->
                                new ApiException(404, "this process runs no aggregate service; ask one that does")),
                new Query(uri.getQueryParameters())));
    }

    /** The answer that the HTTP server gives to every other unknown path. */
    static Response unknownPath() {
        return Response.status(Response.Status.NOT_FOUND)
                .type("text/html; charset=utf-8")
                .entity("<html><body><h1>Resource not found</h1></body></html>")
                .build();
    }

    static Response response(Answer answer) {
        StreamingOutput stream = answer.body()::accept;
        return Response.status(answer.status())
                .type(answer.type())
                .header("Cache-Control", "no-store")
                .header("Retry-After", answer.status() == 503 ? RETRY_SECONDS : null)
                .entity(answer.whole() != null ? answer.whole() : stream)
                .build();
    }
}
