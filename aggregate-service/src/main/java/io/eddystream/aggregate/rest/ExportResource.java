package io.eddystream.aggregate.rest;

import static io.eddystream.aggregate.rest.ApiDescription.FILTERS;
import static io.eddystream.aggregate.rest.ApiDescription.TAKES;

import io.eddystream.aggregate.api.ExportEndpoint;
import io.smallrye.common.annotation.Blocking;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.extensions.Extension;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The API's path that exports the results as files. */
@Path("/api/v1/export")
@Blocking
@Tag(name = "Results")
public class ExportResource {
    private final Responses responses;

    @Inject
    public ExportResource(Responses responses) {
        this.responses = responses;
    }

    @GET
    @Operation(summary = "A zip of the tables, the climatologies and CF netCDF files")
    @Extension(name = TAKES, value = FILTERS)
    @APIResponse(responseCode = "200", description = "The files.", content = @Content(mediaType = "application/zip"))
    public Response export(@Context UriInfo uri) {
        return Responses.response(
                responses.answer(uri, (service, query) -> ExportEndpoint.answer(service.archive(), query)));
    }
}
