package io.eddystream.aggregate.rest;

import static org.eclipse.microprofile.openapi.models.media.Schema.SchemaType.INTEGER;
import static org.eclipse.microprofile.openapi.models.media.Schema.SchemaType.NUMBER;
import static org.eclipse.microprofile.openapi.models.media.Schema.SchemaType.STRING;

import io.eddystream.aggregate.store.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.PathItem;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;
import org.eclipse.microprofile.openapi.models.responses.APIResponse;

/**
 * Adds to the OpenAPI description the parameters and errors that the paths share. The application names this class in
 * {@code mp.openapi.filter}.
 */
public final class ApiDescription implements OASFilter {
    /** The OpenAPI extension in which an operation names its shared parameters, separated by spaces. */
    static final String TAKES = "x-takes";

    static final String FILTERS = "site instrument method from to height min_height max_height";
    static final String ROWS = "A JSON array with an object for each row, or the same rows as CSV.";
    static final String OBJECT = "One JSON object, or rows as CSV.";

    /** In the description of a parameter, this text is replaced by the names of all tables. */
    static final String TABLES = "{tables}";

    private static final String TABLE_PATH = "/api/v1/{table}";

    /** Replaces the path of {@link ResultResource#table} by one path for each table. */
    @Override
    public void filterOpenAPI(OpenAPI description) {
        Map<String, PathItem> paths = new TreeMap<>(description.getPaths().getPathItems());
        PathItem template = paths.remove(TABLE_PATH);
        if (template != null) {
            for (Table table : Table.values()) {
                paths.put(TABLE_PATH.replace("{table}", table.label()), tablePath(table, template.getGET()));
            }
            description.getPaths().setPathItems(paths);
        }
    }

    private static PathItem tablePath(Table table, Operation template) {
        List<Parameter> parameters = template.getParameters().stream()
                .filter(parameter -> parameter.getIn() == Parameter.In.QUERY)
                .toList();
        return OASFactory.createPathItem()
                .GET(OASFactory.createOperation()
                        .summary(table.summary())
                        .tags(template.getTags())
                        .responses(template.getResponses())
                        .parameters(parameters));
    }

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
        if (parameter.getDescription() != null && parameter.getDescription().contains(TABLES)) {
            parameter.setDescription(parameter.getDescription().replace(TABLES, tableLabels()));
        }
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
            case "quantity" ->
                query(STRING, "COLUMN or TABLE.COLUMN, as the path quantities lists them; epsilon by default.");
            case "format" -> query(STRING, "json, the default, or csv.");
            case "min_availability" -> query(NUMBER, "The least share of windows with a value; 0.15 by default.");
            case "step" -> query(STRING, "A step of time, such as 30s, 30m, 6h or 1d.");
            case "width" -> query(INTEGER, "The most steps of time that are wanted.");
            case "reference" -> query(STRING, "A series at one height: site/instrument/method@height.");
            case "series" -> query(STRING, "site/instrument/method@height; for a network, 2 to 50 with commas.");

            default -> throw new IllegalArgumentException("'" + name + "' is no shared parameter");
        };
    }

    private static String tableLabels() {
        List<String> labels = Arrays.stream(Table.values()).map(Table::label).toList();
        int last = labels.size() - 1;
        return String.join(", ", labels.subList(0, last)) + " and " + labels.get(last);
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
