package io.eddystream.aggregate.rest;

import static io.eddystream.aggregate.rest.ApiDescription.FILTERS;
import static io.eddystream.aggregate.rest.ApiDescription.OBJECT;
import static io.eddystream.aggregate.rest.ApiDescription.ROWS;
import static io.eddystream.aggregate.rest.ApiDescription.TAKES;
import static org.eclipse.microprofile.openapi.annotations.enums.ParameterIn.QUERY;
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
import org.eclipse.microprofile.openapi.annotations.extensions.Extension;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The API's paths that summarise single series. */
@Path("/api/v1")
@Blocking
@Tag(name = "Climatologies")
public class ClimatologyResource {
    private final Responses responses;

    @Inject
    public ClimatologyResource(Responses responses) {
        this.responses = responses;
    }

    @GET
    @Path("climatology/{kind}")
    @Operation(summary = "Quartiles and mean of a quantity by height and bin")
    @Extension(name = TAKES, value = FILTERS + " quantity min_availability format")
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
    @APIResponse(responseCode = "200", description = ROWS)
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
    @Operation(summary = "A quantity by height over that at a reference level")
    @Extension(name = TAKES, value = FILTERS + " quantity min_availability reference format")
    @APIResponse(responseCode = "200", description = ROWS)
    public Response relative(@Context UriInfo uri) {
        return responses.to(uri, Endpoints::relative);
    }

    @GET
    @Path("running-mean")
    @Operation(summary = "Running means of a quantity")
    @Extension(name = TAKES, value = FILTERS + " quantity min_availability step width format")
    @Parameter(
            name = "window",
            in = QUERY,
            description = "The length of the mean; 30m by default.",
            schema = @Schema(type = STRING))
    @APIResponse(responseCode = "200", description = ROWS)
    public Response runningMean(@Context UriInfo uri) {
        return responses.to(uri, Endpoints::runningMean);
    }

    @GET
    @Path("grid")
    @Operation(summary = "A quantity of one series by time and height, thinned for a plot")
    @Extension(name = TAKES, value = FILTERS + " quantity width format")
    @APIResponse(responseCode = "200", description = OBJECT)
    public Response grid(@Context UriInfo uri) {
        return responses.to(uri, Endpoints::grid);
    }

    @GET
    @Path("jets")
    @Operation(summary = "Low-level jets at night, with the dissipation rate before and during each")
    @Extension(name = TAKES, value = "site instrument method from to max_height format")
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
    @APIResponse(responseCode = "200", description = ROWS)
    public Response jets(@Context UriInfo uri) {
        return responses.to(uri, Endpoints::jets);
    }
}
