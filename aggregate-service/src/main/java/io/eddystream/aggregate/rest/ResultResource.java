package io.eddystream.aggregate.rest;

import static org.eclipse.microprofile.openapi.annotations.enums.ParameterIn.QUERY;
import static org.eclipse.microprofile.openapi.annotations.enums.SchemaType.NUMBER;
import static org.eclipse.microprofile.openapi.annotations.enums.SchemaType.STRING;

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
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The network and its tables of results. */
@Path("/api/v1")
@Blocking
@Tag(name = "Results")
@APIResponse(responseCode = "400", description = About.REFUSED)
@APIResponse(responseCode = "404", description = About.UNKNOWN)
@APIResponse(responseCode = "503", description = About.UNAVAILABLE)
public class ResultResource {
    private final Responses responses;

    @Inject
    public ResultResource(Responses responses) {
        this.responses = responses;
    }

    @GET
    @Path("sites")
    @Operation(summary = "The sites, and what each instrument has given")
    @Parameter(name = "site", in = QUERY, description = About.SITE, schema = @Schema(type = STRING))
    @Parameter(name = "format", in = QUERY, description = About.FORMAT, schema = @Schema(type = STRING))
    @APIResponse(responseCode = "200", description = About.OBJECT)
    public Response sites(@Context UriInfo uri) {
        return responses.to(uri, Endpoints::sites);
    }

    @GET
    @Path("epsilon")
    @Operation(summary = "Dissipation rates")
    @Parameter(name = "site", in = QUERY, description = About.SITE, schema = @Schema(type = STRING))
    @Parameter(name = "instrument", in = QUERY, description = About.INSTRUMENT, schema = @Schema(type = STRING))
    @Parameter(name = "method", in = QUERY, description = About.METHOD, schema = @Schema(type = STRING))
    @Parameter(name = "from", in = QUERY, description = About.FROM, schema = @Schema(type = STRING))
    @Parameter(name = "to", in = QUERY, description = About.TO, schema = @Schema(type = STRING))
    @Parameter(name = "height", in = QUERY, description = About.HEIGHT, schema = @Schema(type = NUMBER))
    @Parameter(name = "min_height", in = QUERY, description = About.MIN_HEIGHT, schema = @Schema(type = NUMBER))
    @Parameter(name = "max_height", in = QUERY, description = About.MAX_HEIGHT, schema = @Schema(type = NUMBER))
    @Parameter(name = "format", in = QUERY, description = About.FORMAT, schema = @Schema(type = STRING))
    @APIResponse(responseCode = "200", description = About.ROWS)
    public Response epsilon(@Context UriInfo uri) {
        return responses.to(uri, Endpoints.results(Table.EPSILON));
    }

    @GET
    @Path("wind")
    @Operation(summary = "Wind profiles of lidars")
    @Parameter(name = "site", in = QUERY, description = About.SITE, schema = @Schema(type = STRING))
    @Parameter(name = "instrument", in = QUERY, description = About.INSTRUMENT, schema = @Schema(type = STRING))
    @Parameter(name = "method", in = QUERY, description = About.METHOD, schema = @Schema(type = STRING))
    @Parameter(name = "from", in = QUERY, description = About.FROM, schema = @Schema(type = STRING))
    @Parameter(name = "to", in = QUERY, description = About.TO, schema = @Schema(type = STRING))
    @Parameter(name = "height", in = QUERY, description = About.HEIGHT, schema = @Schema(type = NUMBER))
    @Parameter(name = "min_height", in = QUERY, description = About.MIN_HEIGHT, schema = @Schema(type = NUMBER))
    @Parameter(name = "max_height", in = QUERY, description = About.MAX_HEIGHT, schema = @Schema(type = NUMBER))
    @Parameter(name = "format", in = QUERY, description = About.FORMAT, schema = @Schema(type = STRING))
    @APIResponse(responseCode = "200", description = About.ROWS)
    public Response wind(@Context UriInfo uri) {
        return responses.to(uri, Endpoints.results(Table.WIND));
    }

    @GET
    @Path("flux")
    @Operation(summary = "Fluxes and stability from sonics")
    @Parameter(name = "site", in = QUERY, description = About.SITE, schema = @Schema(type = STRING))
    @Parameter(name = "instrument", in = QUERY, description = About.INSTRUMENT, schema = @Schema(type = STRING))
    @Parameter(name = "method", in = QUERY, description = About.METHOD, schema = @Schema(type = STRING))
    @Parameter(name = "from", in = QUERY, description = About.FROM, schema = @Schema(type = STRING))
    @Parameter(name = "to", in = QUERY, description = About.TO, schema = @Schema(type = STRING))
    @Parameter(name = "height", in = QUERY, description = About.HEIGHT, schema = @Schema(type = NUMBER))
    @Parameter(name = "min_height", in = QUERY, description = About.MIN_HEIGHT, schema = @Schema(type = NUMBER))
    @Parameter(name = "max_height", in = QUERY, description = About.MAX_HEIGHT, schema = @Schema(type = NUMBER))
    @Parameter(name = "format", in = QUERY, description = About.FORMAT, schema = @Schema(type = STRING))
    @APIResponse(responseCode = "200", description = About.ROWS)
    public Response flux(@Context UriInfo uri) {
        return responses.to(uri, Endpoints.results(Table.FLUX));
    }

    @GET
    @Path("moments")
    @Operation(summary = "Variances, scales and fluxes from lidars")
    @Parameter(name = "site", in = QUERY, description = About.SITE, schema = @Schema(type = STRING))
    @Parameter(name = "instrument", in = QUERY, description = About.INSTRUMENT, schema = @Schema(type = STRING))
    @Parameter(name = "method", in = QUERY, description = About.METHOD, schema = @Schema(type = STRING))
    @Parameter(name = "from", in = QUERY, description = About.FROM, schema = @Schema(type = STRING))
    @Parameter(name = "to", in = QUERY, description = About.TO, schema = @Schema(type = STRING))
    @Parameter(name = "height", in = QUERY, description = About.HEIGHT, schema = @Schema(type = NUMBER))
    @Parameter(name = "min_height", in = QUERY, description = About.MIN_HEIGHT, schema = @Schema(type = NUMBER))
    @Parameter(name = "max_height", in = QUERY, description = About.MAX_HEIGHT, schema = @Schema(type = NUMBER))
    @Parameter(name = "format", in = QUERY, description = About.FORMAT, schema = @Schema(type = STRING))
    @APIResponse(responseCode = "200", description = About.ROWS)
    public Response moments(@Context UriInfo uri) {
        return responses.to(uri, Endpoints.results(Table.MOMENTS));
    }
}
