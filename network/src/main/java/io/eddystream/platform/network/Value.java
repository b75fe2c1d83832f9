package io.eddystream.platform.network;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * One value of the network file, which knows its line. Scalars are read as the text that was typed, so YAML's guesses
 * (that {@code no} is false, or {@code -08:00} a number in base 60) never apply.
 */
public final class Value {
    private final String file;
    private final String name;
    private final Node node;

    Value(String file, String name, Node node) {
        this.file = file;
        this.name = name;
        this.node = node;
    }

    /** A refusal of this value, naming file, line and key. */
    public ConfigurationException error(String cause) {
        return errorAt(node, name.isEmpty() ? cause : name + ": " + cause);
    }

    private ConfigurationException errorAt(Node place, String message) {
        return new ConfigurationException(
                file + ", line " + (place.getStartMark().getLine() + 1) + ": " + message);
    }

    public boolean isText() {
        return node instanceof ScalarNode;
    }

    public boolean isMap() {
        return node instanceof MappingNode;
    }

    /** Whether the key was given with nothing after it. */
    public boolean isEmpty() {
        return node.getTag().equals(Tag.NULL);
    }

    public String text() {
        return textIfAny()
                .orElseThrow(() -> error(isText() ? "needs a value" : "needs a single value, not a list or a map"));
    }

    /** Empty for a blank, a list or a map. */
    Optional<String> textIfAny() {
        return node instanceof ScalarNode scalar
                        && !isEmpty()
                        && !scalar.getValue().isBlank()
                ? Optional.of(scalar.getValue().strip())
                : Optional.empty();
    }

    /** A number within inclusive limits. */
    public double number(double min, double max) {
        double number;
        try {
            number = new BigDecimal(text().replace('\u2212', '-')).doubleValue();
        } catch (NumberFormatException e) {
            throw error("'" + text() + "' is not a number; write it with a decimal point and without a unit");
        }
        if (number < min || number > max) {
            throw error(text() + " is not between " + plain(min) + " and " + plain(max));
        }
        return number;
    }

    int integer(int min, int max) {
        double number = number(min, max);
        if (number != Math.rint(number)) {
            throw error(text() + " is not a whole number");
        }
        return (int) number;
    }

    public boolean flag() {
        return switch (text().toLowerCase(Locale.ROOT)) {
            case "true", "on", "yes" -> true;
            case "false", "off", "no" -> false;
            default -> throw error("'" + text() + "' is neither on nor off");
        };
    }

    /** One of the choices, in whatever letter case it was typed. */
    public String oneOf(Collection<String> choices) {
        return choices.stream()
                .filter(text()::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> error(Spelling.unknown("value", text(), choices)));
    }

    /** An ISO 8601 date, or date and time. It is UTC unless it has an offset. */
    Instant instant() {
        String text = text().toUpperCase(Locale.ROOT).replaceFirst(" ", "T").replace(" ", "");
        try {
            // The JDK takes a year with a sign up to nine digits, which milliseconds cannot hold.
            if (!Character.isDigit(text.charAt(0))) {
                throw new DateTimeParseException("a signed year", text, 0);
            }
            if (!text.contains("T")) {
                return LocalDate.parse(text).atStartOfDay().toInstant(ZoneOffset.UTC);
            }
            return text.matches(".*T[\\d:.]+")
                    ? LocalDateTime.parse(text).toInstant(ZoneOffset.UTC)
                    : OffsetDateTime.parse(text).toInstant();
        } catch (DateTimeParseException e) {
            throw error("'" + text() + "' is not a time like 2024-06-10 or 2024-06-10T14:30Z");
        }
    }

    /** The items of a list. Anything else counts as a list of one. */
    List<Value> items() {
        return node instanceof SequenceNode list
                ? list.getValue().stream()
                        .map(item -> new Value(file, name, item))
                        .toList()
                : List.of(this);
    }

    /** The entries of a map whose keys are free, in order. */
    public Map<String, Value> entries() {
        Map<String, Value> entries = new LinkedHashMap<>();
        for (NodeTuple entry : tuples()) {
            String key = keyOf(entry);
            if (entries.put(key, new Value(file, key, entry.getValueNode())) != null) {
                throw errorAt(entry.getKeyNode(), "'" + key + "' is given twice");
            }
        }
        return entries;
    }

    /** The entries of a map that may have only these keys. */
    public Map<String, Value> entries(Collection<String> valid) {
        for (NodeTuple entry : tuples()) {
            if (!valid.contains(keyOf(entry))) {
                throw errorAt(entry.getKeyNode(), Spelling.unknown("key", keyOf(entry), valid));
            }
        }
        return entries();
    }

    /** The value of a key that this map must have. */
    public Value required(String key) {
        Value value = entries().get(key);
        if (value == null) {
            throw error("'" + key + "' is missing");
        }
        return value;
    }

    private List<NodeTuple> tuples() {
        if (node instanceof MappingNode map) {
            return map.getValue();
        }
        throw error("needs keys and values, such as {key: value}");
    }

    private String keyOf(NodeTuple entry) {
        return new Value(file, name, entry.getKeyNode()).text();
    }

    /** A finite number without an exponent or trailing zeros. */
    public static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
