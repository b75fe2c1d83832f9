package io.eddystream.app.http;

import io.eddystream.schemas.Schemas;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.apache.avro.Schema;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** Serves the Avro schemas by fingerprint, so that a subscriber needs no schema registry. */
@Path("/api/v1/schemas")
@Produces(MediaType.APPLICATION_JSON)
public class SchemaResource {
    @GET
    @Operation(summary = "The record name for each schema fingerprint")
    public Map<String, String> list() {
        Map<String, String> names = new TreeMap<>();
        Schemas.byFingerprint().forEach((fingerprint, schema) -> names.put(fingerprint, schema.getFullName()));
        return names;
    }

    @GET
    @Path("{fingerprint}")
    @Operation(summary = "The Avro schema of the records whose bytes 2 to 9 are these 16 hexadecimal digits")
    public Response schema(@PathParam("fingerprint") String fingerprint) {
        Schema schema = Schemas.byFingerprint().get(fingerprint.toLowerCase(Locale.ROOT));
        return schema == null
                ? Response.status(Response.Status.NOT_FOUND)
                        .entity(Map.of("error", "no schema has this fingerprint; /api/v1/schemas lists them"))
                        .build()
                : Response.ok(schema.toString()).build();
    }
}
