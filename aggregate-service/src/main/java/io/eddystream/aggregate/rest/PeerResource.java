package io.eddystream.aggregate.rest;

import io.eddystream.aggregate.api.Endpoints;
import io.eddystream.aggregate.cluster.ClusterShelf;
import io.smallrye.common.annotation.Blocking;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** Serves this instance's store to the other instances. It is not part of the API that users can rely on. */
@Path(ClusterShelf.PAGE_PATH)
@Blocking
public class PeerResource {
    private final Responses responses;

    @Inject
    public PeerResource(Responses responses) {
        this.responses = responses;
    }

    @GET
    @Operation(hidden = true)
    public Response page(@Context UriInfo uri) {
        return Responses.response(responses.answer(uri, (service, query) -> Endpoints.page(service.shelf(), query)));
    }
}
