package io.eddystream.aggregate.rest;

import io.eddystream.aggregate.api.Endpoints;
import io.eddystream.aggregate.store.Table;
import io.smallrye.common.annotation.Blocking;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The network and its tables of results. */
@Path("/api/v1")
@Blocking
@Tag(name = "Results")
@APIResponse(responseCode = "400", ref = "refused")
@APIResponse(responseCode = "404", ref = "unknown")
@APIResponse(responseCode = "503", ref = "unavailable")
public class ResultResource {
    private final Responses responses;

    @Inject
    public ResultResource(Responses responses) {
        this.responses = responses;
    }

    @GET
    @Path("sites")
    @Operation(summary = "The sites, and what each instrument has given")
    @Parameter(ref = "site")
    @Parameter(ref = "format")
    @APIResponse(responseCode = "200", ref = "object")
    public Response sites(@Context UriInfo uri) {
        return responses.to(uri, Endpoints::sites);
    }

    @GET
    @Path("epsilon")
    @Operation(summary = "Dissipation rates")
    @Parameter(ref = "site")
    @Parameter(ref = "instrument")
    @Parameter(ref = "method")
    @Parameter(ref = "from")
    @Parameter(ref = "to")
    @Parameter(ref = "height")
    @Parameter(ref = "min_height")
    @Parameter(ref = "max_height")
    @Parameter(ref = "format")
    @APIResponse(responseCode = "200", ref = "rows")
    public Response epsilon(@Context UriInfo uri) {
        return responses.to(uri, Endpoints.results(Table.EPSILON));
    }

    @GET
    @Path("wind")
    @Operation(summary = "Wind profiles of lidars")
    @Parameter(ref = "site")
    @Parameter(ref = "instrument")
    @Parameter(ref = "method")
    @Parameter(ref = "from")
    @Parameter(ref = "to")
    @Parameter(ref = "height")
    @Parameter(ref = "min_height")
    @Parameter(ref = "max_height")
    @Parameter(ref = "format")
    @APIResponse(responseCode = "200", ref = "rows")
    public Response wind(@Context UriInfo uri) {
        return responses.to(uri, Endpoints.results(Table.WIND));
    }

    @GET
    @Path("flux")
    @Operation(summary = "Fluxes and stability from sonics")
    @Parameter(ref = "site")
    @Parameter(ref = "instrument")
    @Parameter(ref = "method")
    @Parameter(ref = "from")
    @Parameter(ref = "to")
    @Parameter(ref = "height")
    @Parameter(ref = "min_height")
    @Parameter(ref = "max_height")
    @Parameter(ref = "format")
    @APIResponse(responseCode = "200", ref = "rows")
    public Response flux(@Context UriInfo uri) {
        return responses.to(uri, Endpoints.results(Table.FLUX));
    }

    @GET
    @Path("moments")
    @Operation(summary = "Variances, scales and fluxes from lidars")
    @Parameter(ref = "site")
    @Parameter(ref = "instrument")
    @Parameter(ref = "method")
    @Parameter(ref = "from")
    @Parameter(ref = "to")
    @Parameter(ref = "height")
    @Parameter(ref = "min_height")
    @Parameter(ref = "max_height")
    @Parameter(ref = "format")
    @APIResponse(responseCode = "200", ref = "rows")
    public Response moments(@Context UriInfo uri) {
        return responses.to(uri, Endpoints.results(Table.MOMENTS));
    }
}
