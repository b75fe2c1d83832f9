package io.eddystream.aggregate.rest;

import static io.eddystream.aggregate.rest.ApiDescription.ROWS;
import static io.eddystream.aggregate.rest.ApiDescription.TAKES;
import static org.eclipse.microprofile.openapi.annotations.enums.ParameterIn.QUERY;
import static org.eclipse.microprofile.openapi.annotations.enums.SchemaType.STRING;

import io.eddystream.aggregate.api.HealthResponse;
import io.smallrye.common.annotation.Blocking;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.extensions.Extension;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The API's path for the instruments' health. */
@Path("/api/v1/health")
@Blocking
@Tag(name = "Health")
public class HealthResource {
    private final Responses responses;

    @Inject
    public HealthResource(Responses responses) {
        this.responses = responses;
    }

    @GET
    @Operation(summary = "The present state of each instrument, with its cause and what to check")
    @Extension(name = TAKES, value = "site format")
    @Parameter(
            name = "state",
            in = QUERY,
            description =
                    "Any of ok, weather, excluded, archive, no-data, silent, clock, bad-data, bad-files and no-results.",
            schema = @Schema(type = STRING))
    @APIResponse(responseCode = "200", description = ROWS)
    public Response health(@Context UriInfo uri) {
        return responses.to(uri, HealthResponse::of);
    }
}
