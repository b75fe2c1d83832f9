package io.eddystream.platform.methods;

import io.eddystream.platform.network.Value;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * How {@code lidar-variance} chooses its sample length.
 *
 * @param seconds for a fixed length; otherwise 0
 */
public record LengthChoice(Rule rule, double seconds) {

    static final LengthChoice AUTO = new LengthChoice(Rule.AUTO, 0);

    /** AUTO is KRISTENSEN for stares and LOESS for beam swinging. */
    public enum Rule {
        AUTO,
        STABILITY,
        KRISTENSEN,
        LOESS,
        POWER_LAW,
        FIXED;

        String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    static LengthChoice parse(Value value) {
        if (!Character.isLetter(value.text().charAt(0))) {
            return new LengthChoice(Rule.FIXED, value.number(2, 1800));
        }
        List<Rule> rules =
                Arrays.stream(Rule.values()).filter(rule -> rule != Rule.FIXED).toList();
        List<String> labels = rules.stream().map(Rule::label).toList();
        return new LengthChoice(rules.get(labels.indexOf(value.oneOf(labels))), 0);
    }

    /** As it is written in the network file. */
    @Override
    public String toString() {
        return rule == Rule.FIXED ? Value.plain(seconds) : rule.label();
    }
}
