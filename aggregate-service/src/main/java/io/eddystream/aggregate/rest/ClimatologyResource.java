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
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** Summaries of single series. */
@Path("/api/v1")
@Blocking
@Tag(name = "Climatologies")
@APIResponse(responseCode = "400", description = About.REFUSED)
@APIResponse(responseCode = "404", description = About.UNKNOWN)
@APIResponse(responseCode = "503", description = About.UNAVAILABLE)
public class ClimatologyResource {
    private final Responses responses;

    @Inject
    public ClimatologyResource(Responses responses) {
        this.responses = responses;
    }

    @GET
    @Path("climatology/{kind}")
    @Operation(summary = "Quartiles of the dissipation rate by height and bin")
    @Parameter(name = "site", in = QUERY, description = About.SITE, schema = @Schema(type = STRING))
    @Parameter(name = "instrument", in = QUERY, description = About.INSTRUMENT, schema = @Schema(type = STRING))
    @Parameter(name = "method", in = QUERY, description = About.METHOD, schema = @Schema(type = STRING))
    @Parameter(name = "from", in = QUERY, description = About.FROM, schema = @Schema(type = STRING))
    @Parameter(name = "to", in = QUERY, description = About.TO, schema = @Schema(type = STRING))
    @Parameter(name = "height", in = QUERY, description = About.HEIGHT, schema = @Schema(type = NUMBER))
    @Parameter(name = "min_height", in = QUERY, description = About.MIN_HEIGHT, schema = @Schema(type = NUMBER))
    @Parameter(name = "max_height", in = QUERY, description = About.MAX_HEIGHT, schema = @Schema(type = NUMBER))
    @Parameter(name = "min_availability", in = QUERY, description = About.AVAILABILITY, schema = @Schema(type = NUMBER))
    @Parameter(name = "format", in = QUERY, description = About.FORMAT, schema = @Schema(type = STRING))
    @Parameter(
            name = "season",
            in = QUERY,
            description = "Any of all, DJF, MAM, JJA and SON.",
            schema = @Schema(type = STRING))
    @Parameter(
            name = "stability",
            in = QUERY,
            description = "Any of all, unstable, neutral and stable.",
            schema = @Schema(type = STRING))
    @Parameter(
            name = "clock",
            in = QUERY,
            description = "The hours of the diurnal climatology.",
            schema =
                    @Schema(
                            type = STRING,
                            enumeration = {"utc", "solar"}))
    @APIResponse(responseCode = "200", description = About.ROWS)
    public Response climatology(
            @PathParam("kind")
                    @Parameter(
                            schema =
                                    @Schema(
                                            type = STRING,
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
    @Parameter(name = "site", in = QUERY, description = About.SITE, schema = @Schema(type = STRING))
    @Parameter(name = "instrument", in = QUERY, description = About.INSTRUMENT, schema = @Schema(type = STRING))
    @Parameter(name = "method", in = QUERY, description = About.METHOD, schema = @Schema(type = STRING))
    @Parameter(name = "from", in = QUERY, description = About.FROM, schema = @Schema(type = STRING))
    @Parameter(name = "to", in = QUERY, description = About.TO, schema = @Schema(type = STRING))
    @Parameter(name = "height", in = QUERY, description = About.HEIGHT, schema = @Schema(type = NUMBER))
    @Parameter(name = "min_height", in = QUERY, description = About.MIN_HEIGHT, schema = @Schema(type = NUMBER))
    @Parameter(name = "max_height", in = QUERY, description = About.MAX_HEIGHT, schema = @Schema(type = NUMBER))
    @Parameter(name = "min_availability", in = QUERY, description = About.AVAILABILITY, schema = @Schema(type = NUMBER))
    @Parameter(name = "reference", in = QUERY, description = About.REFERENCE, schema = @Schema(type = STRING))
    @Parameter(name = "format", in = QUERY, description = About.FORMAT, schema = @Schema(type = STRING))
    @APIResponse(responseCode = "200", description = About.ROWS)
    public Response relative(@Context UriInfo uri) {
        return responses.to(uri, Endpoints::relative);
    }

    @GET
    @Path("running-mean")
    @Operation(summary = "Running means of the dissipation rate")
    @Parameter(name = "site", in = QUERY, description = About.SITE, schema = @Schema(type = STRING))
    @Parameter(name = "instrument", in = QUERY, description = About.INSTRUMENT, schema = @Schema(type = STRING))
    @Parameter(name = "method", in = QUERY, description = About.METHOD, schema = @Schema(type = STRING))
    @Parameter(name = "from", in = QUERY, description = About.FROM, schema = @Schema(type = STRING))
    @Parameter(name = "to", in = QUERY, description = About.TO, schema = @Schema(type = STRING))
    @Parameter(name = "height", in = QUERY, description = About.HEIGHT, schema = @Schema(type = NUMBER))
    @Parameter(name = "min_height", in = QUERY, description = About.MIN_HEIGHT, schema = @Schema(type = NUMBER))
    @Parameter(name = "max_height", in = QUERY, description = About.MAX_HEIGHT, schema = @Schema(type = NUMBER))
    @Parameter(name = "min_availability", in = QUERY, description = About.AVAILABILITY, schema = @Schema(type = NUMBER))
    @Parameter(name = "step", in = QUERY, description = About.STEP, schema = @Schema(type = STRING))
    @Parameter(name = "width", in = QUERY, description = About.WIDTH, schema = @Schema(type = INTEGER))
    @Parameter(name = "format", in = QUERY, description = About.FORMAT, schema = @Schema(type = STRING))
    @Parameter(
            name = "window",
            in = QUERY,
            description = "The length of the mean; 30m by default.",
            schema = @Schema(type = STRING))
    @APIResponse(responseCode = "200", description = About.ROWS)
    public Response runningMean(@Context UriInfo uri) {
        return responses.to(uri, Endpoints::runningMean);
    }

    @GET
    @Path("grid")
    @Operation(summary = "One series by time and height, thinned for a plot")
    @Parameter(name = "site", in = QUERY, description = About.SITE, schema = @Schema(type = STRING))
    @Parameter(name = "instrument", in = QUERY, description = About.INSTRUMENT, schema = @Schema(type = STRING))
    @Parameter(name = "method", in = QUERY, description = About.METHOD, schema = @Schema(type = STRING))
    @Parameter(name = "from", in = QUERY, description = About.FROM, schema = @Schema(type = STRING))
    @Parameter(name = "to", in = QUERY, description = About.TO, schema = @Schema(type = STRING))
    @Parameter(name = "height", in = QUERY, description = About.HEIGHT, schema = @Schema(type = NUMBER))
    @Parameter(name = "min_height", in = QUERY, description = About.MIN_HEIGHT, schema = @Schema(type = NUMBER))
    @Parameter(name = "max_height", in = QUERY, description = About.MAX_HEIGHT, schema = @Schema(type = NUMBER))
    @Parameter(name = "width", in = QUERY, description = About.WIDTH, schema = @Schema(type = INTEGER))
    @Parameter(name = "format", in = QUERY, description = About.FORMAT, schema = @Schema(type = STRING))
    @APIResponse(responseCode = "200", description = About.OBJECT)
    public Response grid(@Context UriInfo uri) {
        return responses.to(uri, Endpoints::grid);
    }

    @GET
    @Path("jets")
    @Operation(summary = "Low-level jets at night, with the dissipation rate before and during each")
    @Parameter(name = "site", in = QUERY, description = About.SITE, schema = @Schema(type = STRING))
    @Parameter(name = "instrument", in = QUERY, description = About.INSTRUMENT, schema = @Schema(type = STRING))
    @Parameter(name = "method", in = QUERY, description = About.METHOD, schema = @Schema(type = STRING))
    @Parameter(name = "from", in = QUERY, description = About.FROM, schema = @Schema(type = STRING))
    @Parameter(name = "to", in = QUERY, description = About.TO, schema = @Schema(type = STRING))
    @Parameter(name = "max_height", in = QUERY, description = About.MAX_HEIGHT, schema = @Schema(type = NUMBER))
    @Parameter(name = "format", in = QUERY, description = About.FORMAT, schema = @Schema(type = STRING))
    @Parameter(
            name = "min_drop",
            in = QUERY,
            description = "The least fall of the wind above the nose, in m/s; 2 by default.",
            schema = @Schema(type = NUMBER))
    @Parameter(
            name = "min_drop_share",
            in = QUERY,
            description = "The same as a share of the speed there; 0.2 by default.",
            schema = @Schema(type = NUMBER))
    @Parameter(
            name = "min_duration",
            in = QUERY,
            description = "The shortest jet; 30m by default.",
            schema = @Schema(type = STRING))
    @APIResponse(responseCode = "200", description = About.ROWS)
    public Response jets(@Context UriInfo uri) {
        return responses.to(uri, Endpoints::jets);
    }
}
