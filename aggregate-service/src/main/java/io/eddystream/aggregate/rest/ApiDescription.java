package io.eddystream.aggregate.rest;

import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Components;
import org.eclipse.microprofile.openapi.annotations.OpenAPIDefinition;
import org.eclipse.microprofile.openapi.annotations.enums.ParameterIn;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.info.Info;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;

/** The parameters and answers that the resources share, for OpenAPI. */
@OpenAPIDefinition(
        info =
                @Info(
                        title = "eddystream",
                        version = "1",
                        description = "Turbulence dissipation rate and its statistics."),
        components =
                @Components(
                        parameters = {
                            @Parameter(
                                    name = "site",
                                    in = ParameterIn.QUERY,
                                    description = "Ids of sites, with commas between them.",
                                    schema = @Schema(type = SchemaType.STRING)),
                            @Parameter(
                                    name = "instrument",
                                    in = ParameterIn.QUERY,
                                    description = "Ids of instruments or levels, with commas between them.",
                                    schema = @Schema(type = SchemaType.STRING)),
                            @Parameter(
                                    name = "method",
                                    in = ParameterIn.QUERY,
                                    description = "Names of methods, with commas between them.",
                                    schema = @Schema(type = SchemaType.STRING)),
                            @Parameter(
                                    name = "from",
                                    in = ParameterIn.QUERY,
                                    description =
                                            "The earliest start of a window: an ISO 8601 date or time, in UTC unless it has an offset.",
                                    schema = @Schema(type = SchemaType.STRING)),
                            @Parameter(
                                    name = "to",
                                    in = ParameterIn.QUERY,
                                    description = "Windows must start before this date or time.",
                                    schema = @Schema(type = SchemaType.STRING)),
                            @Parameter(
                                    name = "height",
                                    in = ParameterIn.QUERY,
                                    description = "One height, in metres.",
                                    schema = @Schema(type = SchemaType.NUMBER)),
                            @Parameter(
                                    name = "min_height",
                                    in = ParameterIn.QUERY,
                                    description = "The lowest height, in metres.",
                                    schema = @Schema(type = SchemaType.NUMBER)),
                            @Parameter(
                                    name = "max_height",
                                    in = ParameterIn.QUERY,
                                    description = "The highest height, in metres.",
                                    schema = @Schema(type = SchemaType.NUMBER)),
                            @Parameter(
                                    name = "format",
                                    in = ParameterIn.QUERY,
                                    description = "The form of the answer.",
                                    schema =
                                            @Schema(
                                                    type = SchemaType.STRING,
                                                    enumeration = {"json", "csv"})),
                            @Parameter(
                                    name = "min_availability",
                                    in = ParameterIn.QUERY,
                                    description =
                                            "The least share of windows with a value, from 0 to 1; 0.15 by default.",
                                    schema = @Schema(type = SchemaType.NUMBER)),
                            @Parameter(
                                    name = "step",
                                    in = ParameterIn.QUERY,
                                    description = "A step of time, such as 30s, 30m, 6h or 1d.",
                                    schema = @Schema(type = SchemaType.STRING)),
                            @Parameter(
                                    name = "width",
                                    in = ParameterIn.QUERY,
                                    description = "The most steps of time that are wanted.",
                                    schema = @Schema(type = SchemaType.INTEGER)),
                            @Parameter(
                                    name = "reference",
                                    in = ParameterIn.QUERY,
                                    description = "A series at one height: site/instrument/method@height.",
                                    schema = @Schema(type = SchemaType.STRING)),
                            @Parameter(
                                    name = "series",
                                    in = ParameterIn.QUERY,
                                    description =
                                            "site/instrument/method@height; for a network, 2 to 50 with commas between them.",
                                    schema = @Schema(type = SchemaType.STRING))
                        },
                        responses = {
                            @APIResponse(
                                    name = "rows",
                                    description = "An object for each row, or the same rows as CSV.",
                                    content = {
                                        @Content(
                                                mediaType = "application/json",
                                                schema = @Schema(type = SchemaType.ARRAY, implementation = Map.class)),
                                        @Content(mediaType = "text/csv", schema = @Schema(type = SchemaType.STRING))
                                    }),
                            @APIResponse(
                                    name = "object",
                                    description = "One object, or rows as CSV.",
                                    content = {
                                        @Content(
                                                mediaType = "application/json",
                                                schema = @Schema(type = SchemaType.OBJECT)),
                                        @Content(mediaType = "text/csv", schema = @Schema(type = SchemaType.STRING))
                                    }),
                            @APIResponse(
                                    name = "refused",
                                    description =
                                            "An unknown parameter, an unreadable value, or a request past a limit.",
                                    content =
                                            @Content(
                                                    mediaType = "application/json",
                                                    example = "{\"error\": \"the cause\"}")),
                            @APIResponse(
                                    name = "unknown",
                                    description = "No such site, instrument, method or series.",
                                    content =
                                            @Content(
                                                    mediaType = "application/json",
                                                    example = "{\"error\": \"the cause\"}")),
                            @APIResponse(
                                    name = "unavailable",
                                    description = "Some site is out of reach just now. Ask again later.",
                                    content =
                                            @Content(
                                                    mediaType = "application/json",
                                                    example = "{\"error\": \"the cause\"}"))
                        }))
public final class ApiDescription {
    private ApiDescription() {}
}
