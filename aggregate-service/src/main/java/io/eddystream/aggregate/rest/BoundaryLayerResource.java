package io.eddystream.aggregate.rest;

import static io.eddystream.aggregate.rest.ApiDescription.FILTERS;
import static io.eddystream.aggregate.rest.ApiDescription.OBJECT;
import static io.eddystream.aggregate.rest.ApiDescription.ROWS;
import static io.eddystream.aggregate.rest.ApiDescription.TAKES;
import static org.eclipse.microprofile.openapi.annotations.enums.ParameterIn.QUERY;
import static org.eclipse.microprofile.openapi.annotations.enums.SchemaType.STRING;

import io.eddystream.aggregate.api.BoundaryLayerEndpoints;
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

/** The API's paths for a mast's φε and for thinned mixing heights. */
@Path("/api/v1")
@Blocking
@Tag(name = "Boundary layer")
public class BoundaryLayerResource {
    private final Responses responses;

    @Inject
    public BoundaryLayerResource(Responses responses) {
        this.responses = responses;
    }

    @GET
    @Path("similarity")
    @Operation(summary = "The dimensionless dissipation rate of sonics, by height and by z/L")
    @Extension(name = TAKES, value = FILTERS + " format")
    @Parameter(
            name = "stability",
            in = QUERY,
            description = "The site's stability class; all by default.",
            schema =
                    @Schema(
                            type = STRING,
                            enumeration = {"all", "unstable", "neutral", "stable"}))
    @APIResponse(responseCode = "200", description = OBJECT)
    public Response similarity(@Context UriInfo uri) {
        return responses.to(uri, BoundaryLayerEndpoints::similarity);
    }

    @GET
    @Path("mixing-height/steps")
    @Operation(summary = "The median window of each status in each step of time, for a plot")
    @Extension(name = TAKES, value = "site instrument method from to width format")
    @APIResponse(responseCode = "200", description = ROWS)
    public Response mixingHeightSteps(@Context UriInfo uri) {
        return responses.to(uri, BoundaryLayerEndpoints::mixingHeightSteps);
    }
}
