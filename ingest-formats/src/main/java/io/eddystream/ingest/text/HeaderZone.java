package io.eddystream.ingest.text;

import io.eddystream.ingest.columns.Column;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.platform.network.CommonKeys;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The time zone that a header states: in the time column's name or unit, as in {@code time (UTC+2)}, in a column of its
 * own, or in a title such as {@code Time zone: Europe/Berlin}.
 *
 * @param text as written
 * @param zone empty if the text has several meanings or none, as "CST" and "local" have
 */
record HeaderZone(String text, Optional<ZoneId> zone) {
    private static final String OFFSET = "([+-])\\s?(\\d{1,2})(?::?(\\d\\d)|[.,](\\d{1,2}))?(?!\\d)";
    private static final Pattern FROM_UTC = Pattern.compile("(?i)(?:(?<![a-z/])(?:utc|gmt)[ _]?|^|[(\\[])" + OFFSET);
    /** R and others replace the sign in a name by a point or an underscore. */
    private static final Pattern SIGN_LOST = Pattern.compile("(?i)(?:utc|gmt)[._]?0?[1-9]\\d*");

    private static final Pattern REGION = Pattern.compile("[A-Z][A-Za-z]{1,15}(?:/[A-Z][\\w+-]{1,30}){1,2}");
    private static final Pattern WORD = Pattern.compile("[A-Za-z]+");
    private static final Pattern UNNAMED = Pattern.compile("(?i)local|lst|lt|cst|ist|bst|ast");
    /** A word in capitals where a zone would stand: in brackets, alone, or as the last three letters. */
    private static final Pattern CAPITALS = Pattern.compile("(?<=^|[(\\[])[A-Z]{3,5}(?=$|[)\\]])|(?<=[ _])[A-Z]{3}$");

    private static final Pattern TITLE = Pattern.compile(
            "(?i)\\b(?:time[ _]?zone|tz|utc[ _]offset|time(?:s| ?stamps?)? (?:are |is )?in)\\b[\\s:=,;\"]*(.{1,60})");

    /** A title about the clock, such as "All times are CET". One with a date or time of its own is about that instead. */
    private static final Pattern ABOUT_CLOCK = Pattern.compile(
            "(?i)^(?!.*(?:\\d:\\d\\d:\\d\\d|\\d[-/.]\\d\\d?[-/.]\\d)).*?\\b(?:clock|times?|timestamps?)\\b");

    /** What is certainly a zone in free text. WEST and WET are also words. */
    private static final Pattern ZONE_IN_TEXT = Pattern.compile(
            "\\b(?:(?:UTC|GMT) ?[-+\\u2212].*|(?!WES?T|TEST|FAST|LAST|MAST|EAST)(?:[A-Z]{1,2}[SD]T|[CE]ET|MES?Z)\\b)");

    static Optional<HeaderZone> of(Layout layout, List<Column> columns, int timeColumn, List<Fields> sample) {
        List<String> texts = new ArrayList<>();
        for (int i = Math.max(0, timeColumn); timeColumn >= 0 && i < Math.min(columns.size(), timeColumn + 2); i++) {
            // A date's column is followed by that of the time of day.
            if (i == timeColumn || columns.get(timeColumn).squeezed().equals("date")) {
                texts.add(
                        i == timeColumn || TimeNames.isTime(columns.get(i))
                                ? columns.get(i).name()
                                : "");
                texts.add(columns.get(i).unit());
            }
        }
        for (int i = 0; i < columns.size() && !sample.isEmpty(); i++) {
            String name = columns.get(i).squeezed();
            String value = sample.get(0).text(i);
            boolean besideTime = timeColumn >= 0 && i > timeColumn && i <= timeColumn + 2;
            if (name.matches("(utc|gmt|tz)offset")) {
                // Without a sign, or with three digits, it could count westward or in minutes.
                texts.add(
                        value.matches("[+-](\\d\\d?([.:]\\d\\d?)?|\\d{4})")
                                ? value
                                : "UTC." + value.replaceAll("\\D", ""));
            } else if (name.matches("tz|(time)?zone")
                    || (besideTime && ZONE_IN_TEXT.matcher(value).matches())) {
                texts.add(value);
            }
        }
        for (String title : layout.campbell ? List.<String>of() : layout.titlesAboveNames()) {
            Matcher stated = TITLE.matcher(title);
            texts.add(stated.find() ? stated.group(1) : "");
        }
        for (String title : layout.campbell ? List.<String>of() : layout.titlesAboveNames()) {
            Matcher zone = ZONE_IN_TEXT.matcher(title);
            if (zone.find() && ABOUT_CLOCK.matcher(title).find()) {
                texts.add(zone.group());
            }
        }
        return texts.stream().flatMap(text -> in(text).stream()).findFirst();
    }

    private static Optional<HeaderZone> in(String written) {
        String text = written.replace('\u2212', '-');
        Matcher region = REGION.matcher(text);
        if (region.find() && ZoneNames.region(region.group()).isPresent()) {
            return Optional.of(new HeaderZone(region.group(), ZoneNames.region(region.group())));
        }
        Matcher offset = FROM_UTC.matcher(text);
        if (offset.find()) {
            return Optional.of(new HeaderZone(offset.group().replaceFirst("^[(\\[]", ""), offset(offset)));
        }
        Matcher unsigned = SIGN_LOST.matcher(text);
        if (unsigned.find()) {
            return Optional.of(new HeaderZone(unsigned.group(), Optional.empty()));
        }
        List<String> words =
                WORD.matcher(text).results().map(MatchResult::group).toList();
        return words.stream()
                .flatMap(word -> ZoneNames.offset(word).map(zone -> new HeaderZone(word, Optional.of(zone))).stream())
                .findFirst()
                .or(() -> words.stream()
                        .filter(UNNAMED.asMatchPredicate())
                        .findFirst()
                        .or(() -> CAPITALS.matcher(text)
                                .results()
                                .map(MatchResult::group)
                                .filter(ZoneNames::looksLikeZone)
                                .findFirst())
                        .map(word -> new HeaderZone(word, Optional.empty())));
    }

    private static Optional<ZoneId> offset(Matcher found) {
        int minutes = found.group(3) != null
                ? Integer.parseInt(found.group(3))
                : found.group(4) != null ? (int) Math.round(60 * Double.parseDouble("0." + found.group(4))) : 0;
        int seconds = 3600 * Integer.parseInt(found.group(2)) + 60 * minutes;
        return minutes < 60 && seconds <= 18 * 3600
                ? Optional.of(ZoneOffset.ofTotalSeconds(found.group(1).equals("-") ? -seconds : seconds))
                : Optional.empty();
    }

    /**
     * The zone of the file's times where the user gives no {@code clock}. Notes what it means for this file.
     *
     * @throws RefusedException if the header names a zone that only the user can resolve
     */
    ZoneId resolve(TimeClues clues) throws RefusedException {
        Optional<ZoneId> given = clues.settings.given(CommonKeys.CLOCK);
        String says = "the header gives the time zone as " + Problem.quote(text);
        if (zone.isEmpty()) {
            if (!text.matches("(?i)local|lst|lt")) {
                clues.unknownZone(text);
            } else if (given.isEmpty()) {
                clues.note(says + "; the times are taken as UTC until 'clock' is set");
            }
            return ZoneOffset.UTC;
        }
        ZoneId stated = zone.get().normalized();
        clues.statesZone(text);
        if (given.isPresent() && !given.get().normalized().equals(stated)) {
            clues.note(says + ", but 'clock' is " + given.get() + " and takes precedence");
        } else if (given.isEmpty() && !stated.equals(ZoneOffset.UTC)) {
            clues.note(says + ", so the times are converted from " + stated + "; 'clock' overrides this");
        }
        return stated;
    }
}
