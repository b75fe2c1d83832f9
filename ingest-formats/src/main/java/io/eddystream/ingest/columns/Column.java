package io.eddystream.ingest.columns;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column as its header describes it.
 *
 * @param name empty in a table without a header
 * @param unit as written; empty if the header has no row of units
 */
public record Column(String name, String unit) {
    private static final Pattern BRACKETED = Pattern.compile("[(\\[{]([^()\\[\\]{}]*)[)\\]}]\\s*$");
    private static final Pattern WORD = Pattern.compile("\\p{L}+|\\d+");
    private static final List<String> UNITS_IN_NAMES =
            List.of("kpa", "hpa", "mbar", "mmhg", "inhg", "mm", "inch", "degc", "degf", "k", "mph", "kmh", "knots");

    /** The unit in the row of units, or else in the name: {@code Ts (K)}, {@code BP_kPa}. */
    public Optional<Unit> knownUnit() {
        if (!unit.isBlank()) {
            return Unit.spelt(unit);
        }
        Matcher brackets = BRACKETED.matcher(plain(name));
        Optional<Unit> bracketed = brackets.find() ? Unit.spelt(brackets.group(1)) : Optional.empty();
        return bracketed.or(() -> words().stream()
                .skip(1)
                .filter(UNITS_IN_NAMES::contains)
                .findFirst()
                .flatMap(Unit::spelt));
    }

    /** The runs of letters and of digits in the name, in lower case, without a unit in brackets. */
    public List<String> words() {
        String text = plain(name);
        Matcher brackets = BRACKETED.matcher(text);
        if (brackets.find() && Unit.spelt(brackets.group(1)).isPresent()) {
            text = text.substring(0, brackets.start());
        }
        return WORD.matcher(text).results().map(MatchResult::group).toList();
    }

    /** The name reduced to its letters and digits, so that differences in punctuation and spacing do not matter. */
    public String squeezed() {
        return String.join("", words());
    }

    private static String plain(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    }
}
