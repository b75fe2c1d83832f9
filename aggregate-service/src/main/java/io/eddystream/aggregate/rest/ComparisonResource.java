package io.eddystream.aggregate.rest;

import io.eddystream.aggregate.api.Endpoints;
import io.smallrye.common.annotation.Blocking;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.ParameterIn;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** Series against each other. */
@Path("/api/v1")
@Blocking
@Tag(name = "Comparisons")
@APIResponse(responseCode = "400", ref = "refused")
@APIResponse(responseCode = "404", ref = "unknown")
@APIResponse(responseCode = "503", ref = "unavailable")
public class ComparisonResource {
    private final Responses responses;

    @Inject
    public ComparisonResource(Responses responses) {
        this.responses = responses;
    }

    @GET
    @Path("compare")
    @Operation(summary = "Errors and correlation of one series against a reference")
    @Parameter(ref = "reference")
    @Parameter(ref = "series")
    @Parameter(ref = "from")
    @Parameter(ref = "to")
    @Parameter(ref = "step")
    @Parameter(ref = "format")
    @APIResponse(responseCode = "200", ref = "rows")
    public Response compare(@Context UriInfo uri) {
        return responses.to(uri, Endpoints::compare);
    }

    @GET
    @Path("compare/points")
    @Operation(summary = "The pairs behind a comparison")
    @Parameter(ref = "reference")
    @Parameter(ref = "series")
    @Parameter(ref = "from")
    @Parameter(ref = "to")
    @Parameter(ref = "step")
    @Parameter(ref = "format")
    @Parameter(
            name = "smoothing",
            in = ParameterIn.QUERY,
            description = "Whether both are running means.",
            schema =
                    @Schema(
                            type = SchemaType.STRING,
                            enumeration = {"raw", "30m"}))
    @Parameter(
            name = "limit",
            in = ParameterIn.QUERY,
            description = "The most pairs; 5000 by default.",
            schema = @Schema(type = SchemaType.INTEGER))
    @APIResponse(responseCode = "200", ref = "rows")
    public Response points(@Context UriInfo uri) {
        return responses.to(uri, Endpoints::points);
    }

    @GET
    @Path("network/correlation")
    @Operation(summary = "Correlation against separation")
    @Parameter(ref = "series")
    @Parameter(ref = "site")
    @Parameter(ref = "instrument")
    @Parameter(ref = "method")
    @Parameter(ref = "height")
    @Parameter(ref = "from")
    @Parameter(ref = "to")
    @Parameter(ref = "step")
    @Parameter(ref = "format")
    @APIResponse(responseCode = "200", ref = "rows")
    public Response correlation(@Context UriInfo uri) {
        return responses.to(uri, Endpoints::correlation);
    }

    @GET
    @Path("network/spread")
    @Operation(summary = "Each series over the mean of all")
    @Parameter(ref = "series")
    @Parameter(ref = "site")
    @Parameter(ref = "instrument")
    @Parameter(ref = "method")
    @Parameter(ref = "height")
    @Parameter(ref = "from")
    @Parameter(ref = "to")
    @Parameter(ref = "step")
    @Parameter(ref = "format")
    @APIResponse(responseCode = "200", ref = "rows")
    public Response spread(@Context UriInfo uri) {
        return responses.to(uri, Endpoints::spread);
    }

    @GET
    @Path("network/ratio")
    @Operation(summary = "The mean of one group of series over that of another")
    @Parameter(ref = "from")
    @Parameter(ref = "to")
    @Parameter(ref = "step")
    @Parameter(ref = "format")
    @Parameter(
            name = "a",
            in = ParameterIn.QUERY,
            required = true,
            description = "The series of the numerator.",
            schema = @Schema(type = SchemaType.STRING))
    @Parameter(
            name = "b",
            in = ParameterIn.QUERY,
            required = true,
            description = "The series of the denominator.",
            schema = @Schema(type = SchemaType.STRING))
    @APIResponse(responseCode = "200", ref = "rows")
    public Response ratio(@Context UriInfo uri) {
        return responses.to(uri, Endpoints::ratio);
    }
}
