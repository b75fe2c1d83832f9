package io.eddystream.aggregate.rest;

import static org.eclipse.microprofile.openapi.annotations.enums.ParameterIn.QUERY;
import static org.eclipse.microprofile.openapi.annotations.enums.SchemaType.INTEGER;
import static org.eclipse.microprofile.openapi.annotations.enums.SchemaType.NUMBER;
import static org.eclipse.microprofile.openapi.annotations.enums.SchemaType.STRING;

import io.eddystream.aggregate.api.Endpoints;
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

/** Series against each other. */
@Path("/api/v1")
@Blocking
@Tag(name = "Comparisons")
@APIResponse(responseCode = "400", description = About.REFUSED)
@APIResponse(responseCode = "404", description = About.UNKNOWN)
@APIResponse(responseCode = "503", description = About.UNAVAILABLE)
public class ComparisonResource {
    private final Responses responses;

    @Inject
    public ComparisonResource(Responses responses) {
        this.responses = responses;
    }

    @GET
    @Path("compare")
    @Operation(summary = "Errors and correlation of one series against a reference")
    @Parameter(name = "reference", in = QUERY, description = About.REFERENCE, schema = @Schema(type = STRING))
    @Parameter(name = "series", in = QUERY, description = About.SERIES, schema = @Schema(type = STRING))
    @Parameter(name = "from", in = QUERY, description = About.FROM, schema = @Schema(type = STRING))
    @Parameter(name = "to", in = QUERY, description = About.TO, schema = @Schema(type = STRING))
    @Parameter(name = "step", in = QUERY, description = About.STEP, schema = @Schema(type = STRING))
    @Parameter(name = "format", in = QUERY, description = About.FORMAT, schema = @Schema(type = STRING))
    @APIResponse(responseCode = "200", description = About.ROWS)
    public Response compare(@Context UriInfo uri) {
        return responses.to(uri, Endpoints::compare);
    }

    @GET
    @Path("compare/points")
    @Operation(summary = "The pairs behind a comparison")
    @Parameter(name = "reference", in = QUERY, description = About.REFERENCE, schema = @Schema(type = STRING))
    @Parameter(name = "series", in = QUERY, description = About.SERIES, schema = @Schema(type = STRING))
    @Parameter(name = "from", in = QUERY, description = About.FROM, schema = @Schema(type = STRING))
    @Parameter(name = "to", in = QUERY, description = About.TO, schema = @Schema(type = STRING))
    @Parameter(name = "step", in = QUERY, description = About.STEP, schema = @Schema(type = STRING))
    @Parameter(name = "format", in = QUERY, description = About.FORMAT, schema = @Schema(type = STRING))
    @Parameter(
            name = "smoothing",
            in = QUERY,
            description = "Whether both are running means.",
            schema =
                    @Schema(
                            type = STRING,
                            enumeration = {"raw", "30m"}))
    @Parameter(
            name = "limit",
            in = QUERY,
            description = "The most pairs; 5000 by default.",
            schema = @Schema(type = INTEGER))
    @APIResponse(responseCode = "200", description = About.ROWS)
    public Response points(@Context UriInfo uri) {
        return responses.to(uri, Endpoints::points);
    }

    @GET
    @Path("network/correlation")
    @Operation(summary = "Correlation against separation")
    @Parameter(name = "series", in = QUERY, description = About.SERIES, schema = @Schema(type = STRING))
    @Parameter(name = "site", in = QUERY, description = About.SITE, schema = @Schema(type = STRING))
    @Parameter(name = "instrument", in = QUERY, description = About.INSTRUMENT, schema = @Schema(type = STRING))
    @Parameter(name = "method", in = QUERY, description = About.METHOD, schema = @Schema(type = STRING))
    @Parameter(name = "height", in = QUERY, description = About.HEIGHT, schema = @Schema(type = NUMBER))
    @Parameter(name = "from", in = QUERY, description = About.FROM, schema = @Schema(type = STRING))
    @Parameter(name = "to", in = QUERY, description = About.TO, schema = @Schema(type = STRING))
    @Parameter(name = "step", in = QUERY, description = About.STEP, schema = @Schema(type = STRING))
    @Parameter(name = "format", in = QUERY, description = About.FORMAT, schema = @Schema(type = STRING))
    @APIResponse(responseCode = "200", description = About.ROWS)
    public Response correlation(@Context UriInfo uri) {
        return responses.to(uri, Endpoints::correlation);
    }

    @GET
    @Path("network/spread")
    @Operation(summary = "Each series over the mean of all")
    @Parameter(name = "series", in = QUERY, description = About.SERIES, schema = @Schema(type = STRING))
    @Parameter(name = "site", in = QUERY, description = About.SITE, schema = @Schema(type = STRING))
    @Parameter(name = "instrument", in = QUERY, description = About.INSTRUMENT, schema = @Schema(type = STRING))
    @Parameter(name = "method", in = QUERY, description = About.METHOD, schema = @Schema(type = STRING))
    @Parameter(name = "height", in = QUERY, description = About.HEIGHT, schema = @Schema(type = NUMBER))
    @Parameter(name = "from", in = QUERY, description = About.FROM, schema = @Schema(type = STRING))
    @Parameter(name = "to", in = QUERY, description = About.TO, schema = @Schema(type = STRING))
    @Parameter(name = "step", in = QUERY, description = About.STEP, schema = @Schema(type = STRING))
    @Parameter(name = "format", in = QUERY, description = About.FORMAT, schema = @Schema(type = STRING))
    @APIResponse(responseCode = "200", description = About.ROWS)
    public Response spread(@Context UriInfo uri) {
        return responses.to(uri, Endpoints::spread);
    }

    @GET
    @Path("network/ratio")
    @Operation(summary = "The mean of one group of series over that of another")
    @Parameter(name = "from", in = QUERY, description = About.FROM, schema = @Schema(type = STRING))
    @Parameter(name = "to", in = QUERY, description = About.TO, schema = @Schema(type = STRING))
    @Parameter(name = "step", in = QUERY, description = About.STEP, schema = @Schema(type = STRING))
    @Parameter(name = "format", in = QUERY, description = About.FORMAT, schema = @Schema(type = STRING))
    @Parameter(
            name = "a",
            in = QUERY,
            required = true,
            description = "The series of the numerator.",
            schema = @Schema(type = STRING))
    @Parameter(
            name = "b",
            in = QUERY,
            required = true,
            description = "The series of the denominator.",
            schema = @Schema(type = STRING))
    @APIResponse(responseCode = "200", description = About.ROWS)
    public Response ratio(@Context UriInfo uri) {
        return responses.to(uri, Endpoints::ratio);
    }
}
