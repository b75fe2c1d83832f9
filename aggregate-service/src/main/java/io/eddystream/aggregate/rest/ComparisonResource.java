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
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.extensions.Extension;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The API's paths that compare series with each other. */
@Path("/api/v1")
@Blocking
@Tag(name = "Comparisons")
public class ComparisonResource {
    private final Responses responses;

    @Inject
    public ComparisonResource(Responses responses) {
        this.responses = responses;
    }

    @GET
    @Path("compare")
    @Operation(summary = "Errors and correlation of one series against a reference")
    @Extension(name = TAKES, value = "reference series quantity from to step format")
    @APIResponse(responseCode = "200", description = ROWS)
    public Response compare(@Context UriInfo uri) {
        return responses.to(uri, Endpoints::compare);
    }

    @GET
    @Path("compare/points")
    @Operation(summary = "The pairs behind a comparison")
    @Extension(name = TAKES, value = "reference series quantity from to step format")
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
    @APIResponse(responseCode = "200", description = ROWS)
    public Response points(@Context UriInfo uri) {
        return responses.to(uri, Endpoints::points);
    }

    @GET
    @Path("network/correlation")
    @Operation(summary = "Correlation against separation")
    @Extension(name = TAKES, value = "series site instrument method height from to step format")
    @APIResponse(responseCode = "200", description = ROWS)
    public Response correlation(@Context UriInfo uri) {
        return responses.to(uri, Endpoints::correlation);
    }

    @GET
    @Path("network/spread")
    @Operation(summary = "Each series over the mean of all")
    @Extension(name = TAKES, value = "series site instrument method height from to step format")
    @APIResponse(responseCode = "200", description = ROWS)
    public Response spread(@Context UriInfo uri) {
        return responses.to(uri, Endpoints::spread);
    }

    @GET
    @Path("network/ratio")
    @Operation(summary = "The mean of one group of series over that of another")
    @Extension(name = TAKES, value = "from to step format")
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
    @APIResponse(responseCode = "200", description = ROWS)
    public Response ratio(@Context UriInfo uri) {
        return responses.to(uri, Endpoints::ratio);
    }
}
