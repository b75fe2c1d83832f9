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
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.extensions.Extension;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The API's paths for the sites and for the tables of results. */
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
    @Path("quantities")
    @Operation(summary = "The numeric columns that can be plotted, summarised and compared")
    @Extension(name = TAKES, value = "format")
    @APIResponse(responseCode = "200", description = ROWS)
    public Response quantities(@Context UriInfo uri) {
        return responses.to(uri, Endpoints::quantities);
    }

    /** Serves every {@link Table}. In OpenAPI, {@link ApiDescription} replaces this path by one path for each table. */
    @GET
    @Path("{table}")
    @Extension(name = TAKES, value = FILTERS + " format")
    @APIResponse(responseCode = "200", description = ROWS)
    public Response table(@PathParam("table") String label, @Context UriInfo uri) {
        return Table.labelled(label).map(table -> rows(table, uri)).orElseGet(Responses::unknownPath);
    }

    /** The answer of {@link #table} for {@code epsilon}. Release 0.1.0 has this method; no route calls it. */
    public Response epsilon(UriInfo uri) {
        return rows(Table.EPSILON, uri);
    }

    /** The answer of {@link #table} for {@code wind}. Release 0.1.0 has this method; no route calls it. */
    public Response wind(UriInfo uri) {
        return rows(Table.WIND, uri);
    }

    /** The answer of {@link #table} for {@code flux}. Release 0.1.0 has this method; no route calls it. */
    public Response flux(UriInfo uri) {
        return rows(Table.FLUX, uri);
    }

    /** The answer of {@link #table} for {@code moments}. Release 0.1.0 has this method; no route calls it. */
    public Response moments(UriInfo uri) {
        return rows(Table.MOMENTS, uri);
    }

    private Response rows(Table table, UriInfo uri) {
        return responses.to(uri, Endpoints.results(table));
    }
}
