package io.eddystream.aggregate.rest;

import static io.eddystream.aggregate.rest.ApiDescription.FILTERS;
import static io.eddystream.aggregate.rest.ApiDescription.OBJECT;
import static io.eddystream.aggregate.rest.ApiDescription.ROWS;
import static io.eddystream.aggregate.rest.ApiDescription.TAKES;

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
import org.eclipse.microprofile.openapi.annotations.extensions.Extension;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The network and its tables of results. */
@Path("/api/v1")
@Blocking
@Tag(name = "Results")
public class ResultResource {
    private final Responses responses;

    @Inject
    public ResultResource(Responses responses) {
        this.responses = responses;
    }

    @GET
    @Path("sites")
    @Operation(summary = "The sites, and what each instrument has given")
    @Extension(name = TAKES, value = "site format")
    @APIResponse(responseCode = "200", description = OBJECT)
    public Response sites(@Context UriInfo uri) {
        return responses.to(uri, Endpoints::sites);
    }

    @GET
    @Path("epsilon")
    @Operation(summary = "Dissipation rates")
    @Extension(name = TAKES, value = FILTERS + " format")
    @APIResponse(responseCode = "200", description = ROWS)
    public Response epsilon(@Context UriInfo uri) {
        return responses.to(uri, Endpoints.results(Table.EPSILON));
    }

    @GET
    @Path("wind")
    @Operation(summary = "Wind profiles of lidars")
    @Extension(name = TAKES, value = FILTERS + " format")
    @APIResponse(responseCode = "200", description = ROWS)
    public Response wind(@Context UriInfo uri) {
        return responses.to(uri, Endpoints.results(Table.WIND));
    }

    @GET
    @Path("flux")
    @Operation(summary = "Fluxes and stability from sonics")
    @Extension(name = TAKES, value = FILTERS + " format")
    @APIResponse(responseCode = "200", description = ROWS)
    public Response flux(@Context UriInfo uri) {
        return responses.to(uri, Endpoints.results(Table.FLUX));
    }

    @GET
    @Path("moments")
    @Operation(summary = "Variances, scales and fluxes from lidars")
    @Extension(name = TAKES, value = FILTERS + " format")
    @APIResponse(responseCode = "200", description = ROWS)
    public Response moments(@Context UriInfo uri) {
        return responses.to(uri, Endpoints.results(Table.MOMENTS));
    }
}
