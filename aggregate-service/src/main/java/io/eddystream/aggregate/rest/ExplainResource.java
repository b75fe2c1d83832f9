package io.eddystream.aggregate.rest;

import static org.eclipse.microprofile.openapi.annotations.enums.ParameterIn.QUERY;
import static org.eclipse.microprofile.openapi.annotations.enums.SchemaType.NUMBER;
import static org.eclipse.microprofile.openapi.annotations.enums.SchemaType.STRING;

import io.eddystream.aggregate.api.Answer;
import io.eddystream.aggregate.api.ExplainEndpoint;
import io.eddystream.aggregate.explain.ExplainPage;
import io.smallrye.common.annotation.Blocking;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The API's path that shows the evidence of one row. */
@Path("/api/v1")
@Blocking
@Tag(name = "Results")
public class ExplainResource {
    private final Responses responses;

    @Inject
    public ExplainResource(Responses responses) {
        this.responses = responses;
    }

    @GET
    @Path("explain")
    @Operation(summary = "The samples and curves that one row rests on, while the estimators keep its samples")
    @Parameter(
            name = "site",
            in = QUERY,
            required = true,
            description = "The row's site.",
            schema = @Schema(type = STRING))
    @Parameter(
            name = "instrument",
            in = QUERY,
            required = true,
            description = "Its sonic, lidar or level.",
            schema = @Schema(type = STRING))
    @Parameter(
            name = "method",
            in = QUERY,
            required = true,
            description = "Its method.",
            schema = @Schema(type = STRING))
    @Parameter(
            name = "time",
            in = QUERY,
            required = true,
            description = "Its start, or any time in its window.",
            schema = @Schema(type = STRING))
    @Parameter(
            name = "end",
            in = QUERY,
            description = "Its end, where windows of several lengths hold the time.",
            schema = @Schema(type = STRING))
    @Parameter(
            name = "height",
            in = QUERY,
            description = "Metres. The nearest height is taken.",
            schema = @Schema(type = NUMBER))
    @Parameter(
            name = "format",
            in = QUERY,
            description = "html, the default; csv, for curves.csv; or json.",
            schema = @Schema(type = STRING))
    @APIResponse(
            responseCode = "200",
            description = "A page, the points of its curves, or one JSON object.",
            content = {
                @Content(mediaType = "text/html"),
                @Content(mediaType = "text/csv"),
                @Content(mediaType = "application/json")
            })
    @APIResponse(responseCode = "400", description = "A missing or unknown parameter, or an unreadable value.")
    @APIResponse(responseCode = "404", description = "No such row.")
    @APIResponse(
            responseCode = "410",
            description =
                    "The samples are no longer kept. The answer has the command that explains the row from the files.")
    @APIResponse(responseCode = "503", description = "No estimator answered in time, or too many questions are open.")
    public Response explain(@Context UriInfo uri) {
        Answer answer = responses.answer(
                uri, (service, query) -> ExplainEndpoint.answer(service.archive(), query, service.questions()::ask));
        return Response.fromResponse(Responses.response(answer))
                .header("Content-Security-Policy", ExplainPage.POLICY)
                .build();
    }
}
