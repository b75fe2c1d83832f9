package io.eddystream.aggregate.rest;

import static io.eddystream.aggregate.rest.ApiDescription.ROWS;
import static io.eddystream.aggregate.rest.ApiDescription.TAKES;
import static org.eclipse.microprofile.openapi.annotations.enums.ParameterIn.QUERY;
import static org.eclipse.microprofile.openapi.annotations.enums.SchemaType.INTEGER;
import static org.eclipse.microprofile.openapi.annotations.enums.SchemaType.STRING;

import io.eddystream.aggregate.api.Endpoints;
import io.smallrye.common.annotation.Blocking;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.extensions.Extension;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/**
 * The API's path that lists an instrument's files. Ingest's uploads have the same path. JAX-RS chooses the classes by
 * their own path first, so both classes must declare it whole.
 */
@Path("/api/v1/sites/{site}/instruments/{id}/files")
@Blocking
@Tag(name = "Results")
public class FileResource {
    private final Responses responses;

    @Inject
    public FileResource(Responses responses) {
        this.responses = responses;
    }

    @GET
    @Operation(summary = "An instrument's files in order of name, with what came of each")
    @Extension(name = TAKES, value = "format")
    @Parameter(
            name = "status",
            in = QUERY,
            description = "Any of ok, damaged, refused, skipped and conflict.",
            schema = @Schema(type = STRING))
    @Parameter(
            name = "name",
            in = QUERY,
            description = "A text that the name must hold, in any letter case.",
            schema = @Schema(type = STRING))
    @Parameter(
            name = "after",
            in = QUERY,
            description = "The last name of the page before.",
            schema = @Schema(type = STRING))
    @Parameter(
            name = "limit",
            in = QUERY,
            description = "The most rows; all by default.",
            schema = @Schema(type = INTEGER))
    @APIResponse(responseCode = "200", description = ROWS)
    public Response files(@PathParam("site") String site, @PathParam("id") String id, @Context UriInfo uri) {
        return responses.to(uri, Endpoints.files(site, id));
    }
}
