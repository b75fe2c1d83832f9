package io.eddystream.aggregate.rest;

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
import org.eclipse.microprofile.openapi.annotations.enums.ParameterIn;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** Summaries of single series. */
@Path("/api/v1")
@Blocking
@Tag(name = "Climatologies")
@APIResponse(responseCode = "400", ref = "refused")
@APIResponse(responseCode = "404", ref = "unknown")
@APIResponse(responseCode = "503", ref = "unavailable")
public class ClimatologyResource {
    private final Responses responses;

    @Inject
    public ClimatologyResource(Responses responses) {
        this.responses = responses;
    }

    @GET
    @Path("climatology/{kind}")
    @Operation(summary = "Quartiles of the dissipation rate by height and bin")
    @Parameter(ref = "site")
    @Parameter(ref = "instrument")
    @Parameter(ref = "method")
    @Parameter(ref = "from")
    @Parameter(ref = "to")
    @Parameter(ref = "height")
    @Parameter(ref = "min_height")
    @Parameter(ref = "max_height")
    @Parameter(ref = "min_availability")
    @Parameter(ref = "format")
    @Parameter(
            name = "season",
            in = ParameterIn.QUERY,
            description = "Any of all, DJF, MAM, JJA and SON.",
            schema = @Schema(type = SchemaType.STRING))
    @Parameter(
            name = "stability",
            in = ParameterIn.QUERY,
            description = "Any of all, unstable, neutral and stable.",
            schema = @Schema(type = SchemaType.STRING))
    @Parameter(
            name = "clock",
            in = ParameterIn.QUERY,
            description = "The hours of the diurnal climatology.",
            schema =
                    @Schema(
                            type = SchemaType.STRING,
                            enumeration = {"utc", "solar"}))
    @APIResponse(responseCode = "200", ref = "rows")
    public Response climatology(
            @PathParam("kind")
                    @Parameter(
                            schema =
                                    @Schema(
                                            type = SchemaType.STRING,
                                            enumeration = {
                                                "diurnal",
                                                "monthly",
                                                "profile",
                                                "obukhov",
                                                "wind-speed",
                                                "rose"
                                            }))
                    String kind,
            @Context UriInfo uri) {
        return responses.to(uri, Endpoints.climatology(kind));
    }

    @GET
    @Path("climatology/relative")
    @Operation(summary = "The dissipation rate by height over that at a reference level")
    @Parameter(ref = "site")
    @Parameter(ref = "instrument")
    @Parameter(ref = "method")
    @Parameter(ref = "from")
    @Parameter(ref = "to")
    @Parameter(ref = "height")
    @Parameter(ref = "min_height")
    @Parameter(ref = "max_height")
    @Parameter(ref = "min_availability")
    @Parameter(ref = "reference")
    @Parameter(ref = "format")
    @APIResponse(responseCode = "200", ref = "rows")
    public Response relative(@Context UriInfo uri) {
        return responses.to(uri, Endpoints::relative);
    }

    @GET
    @Path("running-mean")
    @Operation(summary = "Running means of the dissipation rate")
    @Parameter(ref = "site")
    @Parameter(ref = "instrument")
    @Parameter(ref = "method")
    @Parameter(ref = "from")
    @Parameter(ref = "to")
    @Parameter(ref = "height")
    @Parameter(ref = "min_height")
    @Parameter(ref = "max_height")
    @Parameter(ref = "min_availability")
    @Parameter(ref = "step")
    @Parameter(ref = "width")
    @Parameter(ref = "format")
    @Parameter(
            name = "window",
            in = ParameterIn.QUERY,
            description = "The length of the mean; 30m by default.",
            schema = @Schema(type = SchemaType.STRING))
    @APIResponse(responseCode = "200", ref = "rows")
    public Response runningMean(@Context UriInfo uri) {
        return responses.to(uri, Endpoints::runningMean);
    }

    @GET
    @Path("grid")
    @Operation(summary = "One series by time and height, thinned for a plot")
    @Parameter(ref = "site")
    @Parameter(ref = "instrument")
    @Parameter(ref = "method")
    @Parameter(ref = "from")
    @Parameter(ref = "to")
    @Parameter(ref = "height")
    @Parameter(ref = "min_height")
    @Parameter(ref = "max_height")
    @Parameter(ref = "width")
    @Parameter(ref = "format")
    @APIResponse(responseCode = "200", ref = "object")
    public Response grid(@Context UriInfo uri) {
        return responses.to(uri, Endpoints::grid);
    }

    @GET
    @Path("jets")
    @Operation(summary = "Low-level jets at night, with the dissipation rate before and during each")
    @Parameter(ref = "site")
    @Parameter(ref = "instrument")
    @Parameter(ref = "method")
    @Parameter(ref = "from")
    @Parameter(ref = "to")
    @Parameter(ref = "max_height")
    @Parameter(ref = "format")
    @Parameter(
            name = "min_drop",
            in = ParameterIn.QUERY,
            description = "The least fall of the wind above the nose, in m/s; 2 by default.",
            schema = @Schema(type = SchemaType.NUMBER))
    @Parameter(
            name = "min_drop_share",
            in = ParameterIn.QUERY,
            description = "The same as a share of the speed there; 0.2 by default.",
            schema = @Schema(type = SchemaType.NUMBER))
    @Parameter(
            name = "min_duration",
            in = ParameterIn.QUERY,
            description = "The shortest jet; 30m by default.",
            schema = @Schema(type = SchemaType.STRING))
    @APIResponse(responseCode = "200", ref = "rows")
    public Response jets(@Context UriInfo uri) {
        return responses.to(uri, Endpoints::jets);
    }
}
