package io.eddystream.ingest.columns;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A column as its header describes it.
 *
 * @param name empty in a table without a header
 * @param unit as written; empty if the header has no row of units
 */
public record Column(String name, String unit) {
    private static final Pattern BRACKETED = Pattern.compile("[(\\[{]([^()\\[\\]{}]*)[)\\]}]\\s*$");
    private static final Pattern WORD = Pattern.compile("\\p{L}+|\\d+");
    private static final List<String> UNITS_IN_NAMES = List.of(
            "kpa",
            "hpa",
            "mbar",
            "mmhg",
            "inhg",
            "mm",
            "inch",
            "degc",
            "degf",
            "k",
            "mph",
            "kmh",
            "knots",
            "knot",
            "kn",
            "kt",
            "kts",
            "kph",
            "fps",
            "fpm",
            "kelvin",
            "celsius",
            "fahrenheit");
    /**
     * A unit of several words, as in {@code u_cm_s}, {@code u_mmps} or {@code Ts_deg_F}. A number directly before it
     * makes it a height: {@code u_50cm_s}.
     */
    private static final Pattern COMPOUND_UNIT = Pattern.compile(
            "(?<=[^a-z0-9])(?:(cm|mm|ft)[ _./]?(?:per[ _.]?|p)?s(?:ec)?|(km)[ _./]?(?:per[ _.]?|p)?h(?:r|our)?"
                    + "|deg[ _.]([cfk]))(?:\\^?[-_.]?1(?![0-9]))?(?![a-z])");

    /** The unit in the row of units, or else in the name: {@code Ts (K)}, {@code BP_kPa}. */
    public Optional<Unit> knownUnit() {
        if (!unit.isBlank()) {
            return Unit.spelt(unit);
        }
        Matcher brackets = BRACKETED.matcher(plain(name));
        Optional<Unit> bracketed = brackets.find() ? Unit.spelt(brackets.group(1)) : Optional.empty();
        return bracketed
                .or(this::compoundUnit)
                .or(() -> words().stream()
                        .skip(1)
                        .filter(UNITS_IN_NAMES::contains)
                        .findFirst()
                        .flatMap(Unit::spelt));
    }

    private Optional<Unit> compoundUnit() {
        Matcher unit = COMPOUND_UNIT.matcher(plain(name));
        if (!unit.find()) {
            return Optional.empty();
        }
        return Unit.spelt(
                unit.group(1) != null ? unit.group(1) + "/s" : unit.group(2) != null ? "km/h" : unit.group(3));
    }

    /** The words of the name without any unit, so that columns of one instrument in different units can be matched. */
    List<String> wordsWithoutUnit() {
        List<String> words = new Column(COMPOUND_UNIT.matcher(plain(name)).replaceAll(""), "").words();
        return IntStream.range(0, words.size())
                .filter(i -> i == 0
                        || !UNITS_IN_NAMES.contains(words.get(i))
                        || words.get(i).equals("mm"))
                .mapToObj(words::get)
                .toList();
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
