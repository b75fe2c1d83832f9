package io.eddystream.aggregate.rest;

import static org.eclipse.microprofile.openapi.models.media.Schema.SchemaType.INTEGER;
import static org.eclipse.microprofile.openapi.models.media.Schema.SchemaType.NUMBER;
import static org.eclipse.microprofile.openapi.models.media.Schema.SchemaType.STRING;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;
import org.eclipse.microprofile.openapi.models.responses.APIResponse;

/**
 * Adds to the OpenAPI description the parameters and errors that the paths share. The application names this class in
 * {@code mp.openapi.filter}.
 */
public final class ApiDescription implements OASFilter {
    /** The extension in which an operation names its shared parameters, with blanks between them. */
    static final String TAKES = "x-takes";

    static final String FILTERS = "site instrument method from to height min_height max_height";
    static final String ROWS = "A JSON array with an object for each row, or the same rows as CSV.";
    static final String OBJECT = "One JSON object, or rows as CSV.";

    @Override
    public Operation filterOperation(Operation operation) {
        Map<String, Object> extensions = Objects.requireNonNullElse(operation.getExtensions(), Map.of());
        if (extensions.get(TAKES) instanceof String names) {
            operation.removeExtension(TAKES);
            List<Parameter> parameters = new ArrayList<>();
            for (String name : names.split(" ", -1)) {
                parameters.add(shared(name).name(name));
            }
            parameters.addAll(Objects.requireNonNullElse(operation.getParameters(), List.of()));
            operation.setParameters(parameters);
            addError(operation, "400", "An unknown parameter, an unreadable value, or a request past a limit.");
            addError(operation, "404", "No such site, instrument, method or series.");
            addError(operation, "503", "Some site is out of reach just now. Ask again later.");
        }
        return operation;
    }

    /** The scanner copies a method's extensions to its parameters and responses. */
    @Override
    public Parameter filterParameter(Parameter parameter) {
        parameter.removeExtension(TAKES);
        return parameter;
    }

    @Override
    public APIResponse filterAPIResponse(APIResponse response) {
        response.removeExtension(TAKES);
        return response;
    }

    private static Parameter shared(String name) {
        return switch (name) {
            case "site" -> query(STRING, "Ids of sites, with commas between them.");
            case "instrument" -> query(STRING, "Ids of instruments or levels, with commas between them.");
            case "method" -> query(STRING, "Names of methods, with commas between them.");
            case "from" ->
                query(STRING, "The earliest start of a window: an ISO 8601 date or time, by default in UTC.");
            case "to" -> query(STRING, "Windows must start before this date or time.");
            case "height" -> query(NUMBER, "One height, in metres.");
            case "min_height" -> query(NUMBER, "The lowest height, in metres.");
            case "max_height" -> query(NUMBER, "The highest height, in metres.");
            case "format" -> query(STRING, "json, the default, or csv.");
            case "min_availability" -> query(NUMBER, "The least share of windows with a value; 0.15 by default.");
            case "step" -> query(STRING, "A step of time, such as 30s, 30m, 6h or 1d.");
            case "width" -> query(INTEGER, "The most steps of time that are wanted.");
            case "reference" -> query(STRING, "A series at one height: site/instrument/method@height.");
            case "series" -> query(STRING, "site/instrument/method@height; for a network, 2 to 50 with commas.");
            default -> throw new IllegalArgumentException("'" + name + "' is no shared parameter");
        };
    }

    private static Parameter query(SchemaType type, String description) {
        return OASFactory.createParameter()
                .in(Parameter.In.QUERY)
                .description(description)
                .schema(OASFactory.createSchema().addType(type));
    }

    private static void addError(Operation operation, String status, String description) {
        operation
                .getResponses()
                .addAPIResponse(status, OASFactory.createAPIResponse().description(description));
    }
}
