package io.eddystream.aggregate.rest;

import static io.eddystream.aggregate.rest.ApiDescription.FILTERS;
import static io.eddystream.aggregate.rest.ApiDescription.TAKES;
import static org.eclipse.microprofile.openapi.annotations.enums.ParameterIn.QUERY;
import static org.eclipse.microprofile.openapi.annotations.enums.SchemaType.STRING;

import io.eddystream.aggregate.api.Answer;
import io.eddystream.aggregate.api.Endpoints;
import io.smallrye.common.annotation.Blocking;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import jakarta.ws.rs.sse.Sse;
import jakarta.ws.rs.sse.SseEventSink;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.extensions.Extension;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The API's path that sends new results as server-sent events. */
@Path("/api/v1")
@Blocking
@Tag(name = "Results")
public class StreamResource {
    private final Responses responses;

    /** Stands for the request that the calling thread serves. */
    @Context
    @Nullable
    HttpServerRequest request;

    @Inject
    public StreamResource(Responses responses) {
        this.responses = responses;
    }

    @GET
    @Path("stream")
    @Produces(MediaType.SERVER_SENT_EVENTS)
    @Operation(summary = "New results as server-sent events")
    @Extension(name = TAKES, value = FILTERS)
    @Parameter(
            name = "table",
            in = QUERY,
            description = "Any of " + ApiDescription.TABLES + "; epsilon by default.",
            schema = @Schema(type = STRING))
    @APIResponse(responseCode = "200", description = "An event for each result or withdrawal.")
    public void stream(@Context UriInfo uri, @Context SseEventSink sink, @Context Sse sse) {
        Answer answer = responses.answer(uri, (service, query) -> {
            Endpoints.stream(
                    service.archive(),
                    query,
                    service.feed(),
                    SseListener.of(sink, sse, Objects.requireNonNull(request)));
            return Answer.of(200, MediaType.SERVER_SENT_EVENTS, new byte[0]);
        });
        if (answer.status() != 200) {
            throw new WebApplicationException(Responses.response(answer));
        }
    }
}
