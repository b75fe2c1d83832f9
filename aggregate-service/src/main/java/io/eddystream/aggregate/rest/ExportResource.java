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

/** The API's paths that export the results as files, and say where they came from. */
@Path("/api/v1")
@Blocking
@Tag(name = "Results")
public class ExportResource {
    private final Responses responses;

    @Inject
    public ExportResource(Responses responses) {
        this.responses = responses;
    }

    @GET
    @Path("provenance")
    @Operation(summary = "The versions, settings and input files that made the results")
    @Extension(name = TAKES, value = FILTERS)
    @APIResponse(responseCode = "200", description = "One object.", content = @Content(mediaType = "application/json"))
    public Response provenance(@Context UriInfo uri) {
        return Responses.response(
                responses.answer(uri, (service, query) -> ExportEndpoint.provenance(service.archive(), query)));
    }

    @GET
    @Path("export")
    @Operation(summary = "A zip of the tables, the climatologies, CF netCDF files and their provenance")
    @Extension(name = TAKES, value = FILTERS)
    @APIResponse(responseCode = "200", description = "The files.", content = @Content(mediaType = "application/zip"))
    public Response export(@Context UriInfo uri) {
        return Responses.response(
                responses.answer(uri, (service, query) -> ExportEndpoint.answer(service.archive(), query)));
    }
}
