package io.eddystream.ingest.live;

import io.eddystream.ingest.read.FileReport;
import io.eddystream.platform.kafka.Running;
import io.smallrye.common.annotation.Blocking;
import jakarta.inject.Inject;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The HTTP routes of {@link Uploads}. {@code curl --data-binary} sends POST, and {@code curl -T} sends PUT. */
@Path("/api/v1/sites/{site}/instruments/{id}/files")
@Consumes(MediaType.WILDCARD)
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Uploads")
@Blocking
public class UploadResource {
    private static final String SUMMARY = "Send one file of an instrument";
    private static final String DESCRIPTION = "The body is the file, plain or packed. It needs the site's upload token"
            + " as a bearer token. The answer is 200 once Kafka has the data, and 422 if nothing in the file was usable.";

    private final Running services;

    @Inject
    public UploadResource(Running services) {
        this.services = services;
    }

    @POST
    @Operation(summary = SUMMARY, description = DESCRIPTION)
    public Response post(
            @PathParam("site") String site,
            @PathParam("id") String id,
            @QueryParam("name") @Nullable String name,
            @Context HttpHeaders headers,
            InputStream body) {
        return receive(site, id, name, headers, body);
    }

    @PUT
    @Operation(summary = SUMMARY, description = DESCRIPTION)
    public Response put(
            @PathParam("site") String site,
            @PathParam("id") String id,
            @QueryParam("name") @Nullable String name,
            @Context HttpHeaders headers,
            InputStream body) {
        return receive(site, id, name, headers, body);
    }

    @POST
    @Path("{name}")
    @Operation(summary = SUMMARY + ", under its name", description = DESCRIPTION)
    public Response postNamed(
            @PathParam("site") String site,
            @PathParam("id") String id,
            @PathParam("name") String name,
            @Context HttpHeaders headers,
            InputStream body) {
        return receive(site, id, name, headers, body);
    }

    @PUT
    @Path("{name}")
    @Operation(summary = SUMMARY + ", under its name", description = DESCRIPTION)
    public Response putNamed(
            @PathParam("site") String site,
            @PathParam("id") String id,
            @PathParam("name") String name,
            @Context HttpHeaders headers,
            InputStream body) {
        return receive(site, id, name, headers, body);
    }

    @DELETE
    @Path("{name}")
    @Operation(
            summary = "Withdraw an uploaded file",
            description = "Its samples are withdrawn, their results revised, and its kept copy deleted. It needs the"
                    + " site's upload token as a bearer token. The answer is 200 once Kafka has the withdrawal.")
    public Response delete(
            @PathParam("site") String site,
            @PathParam("id") String id,
            @PathParam("name") String name,
            @Context HttpHeaders headers) {
        try {
            Uploads.Request request =
                    new Uploads.Request(site, id, name, headers.getHeaderString(HttpHeaders.AUTHORIZATION), -1);
            return Response.ok(Map.of("withdrawn", uploads().withdraw(request))).build();
        } catch (Uploads.UploadRefusedException refusal) {
            return answer(refusal);
        }
    }

    private Uploads uploads() throws Uploads.UploadRefusedException {
        return services.find(LiveIngest.class)
                .orElseThrow(() -> new Uploads.UploadRefusedException(404, "this process runs no ingest service"))
                .uploads();
    }

    private Response receive(String site, String id, @Nullable String name, HttpHeaders headers, InputStream body) {
        try {
            Uploads uploads = uploads();
            String type = String.valueOf(headers.getHeaderString(HttpHeaders.CONTENT_TYPE));
            if (type.toLowerCase(Locale.ROOT).startsWith("multipart/")) {
                throw new Uploads.UploadRefusedException(
                        415, "send the file itself as the body, with curl -T or --data-binary");
            }
            String length = String.valueOf(headers.getHeaderString(HttpHeaders.CONTENT_LENGTH));
            Uploads.Request request = new Uploads.Request(
                    site,
                    id,
                    name,
                    headers.getHeaderString(HttpHeaders.AUTHORIZATION),
                    length.matches("\\d{1,18}") ? Long.parseLong(length) : -1);
            return answer(uploads.receive(request, body));
        } catch (Uploads.UploadRefusedException refusal) {
            return answer(refusal);
        }
    }

    private static Response answer(Uploads.UploadRefusedException refusal) {
        return Response.status(refusal.status())
                .header(HttpHeaders.WWW_AUTHENTICATE, refusal.status() == 401 ? "Bearer" : null)
                .header(HttpHeaders.RETRY_AFTER, Set.of(429, 503, 507).contains(refusal.status()) ? 30 : null)
                .header("Connection", "close")
                .entity(Map.of("error", String.valueOf(refusal.getMessage())))
                .build();
    }

    private static Response answer(Uploads.Received received) {
        List<FileReport> reports = received.reports();
        boolean useless = reports.stream().allMatch(report -> report.records() == 0)
                && reports.stream().anyMatch(FileReport::lostInput);
        Map<String, Object> answer = new LinkedHashMap<>();
        if (useless) {
            answer.put(
                    "error",
                    reports.stream()
                            .filter(FileReport::lostInput)
                            .findFirst()
                            .orElseThrow()
                            .problem());
        }
        answer.put("name", received.name());
        answer.put("files", reports.stream().map(Outcome::of).toList());
        return Response.status(useless ? 422 : 200).entity(answer).build();
    }

    /** The outcome for the file, or for one entry of an archive. The fields are the columns of {@code files.csv}. */
    public record Outcome(String file, String format, long records, String status, String problem) {
        static Outcome of(FileReport report) {
            return new Outcome(
                    report.file(),
                    report.format(),
                    report.records(),
                    report.status().label(),
                    report.problem());
        }
    }
}
