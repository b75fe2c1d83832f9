package io.eddystream.ingest.text;

import io.eddystream.ingest.read.Micros;
import io.eddystream.ingest.source.EightBytes;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Parses a date, a time of day or both from a field, without making an object. It takes ISO 8601, compact digits
 * ({@code 20240610143000.05}), dates with slashes, dots or a month's English name, AM and PM, {@code 24:00:00}, and a
 * zone as an offset, an abbreviation or a region.
 */
final class TimestampParser {

    private static final String MONTHS = "janfebmaraprmayjunjulaugsepoctnovdec";

    /** The characters of {@code 2024-06-10 14:30}. */
    private static final int MINUTE_LENGTH = 16;

    private final DateOrder order;
    private byte[] bytes = new byte[0];
    private int at;
    private int end;
    private int digits;
    private long cachedDate = -1;
    private long cachedMicros;
    private int secondsAt;
    private long sinceMinute;
    private boolean minuteCached;
    private long minuteHead;
    private long minuteTail;
    private long minuteMicros;
    private long cachedZone = -1;
    private String zoneName = "";
    private Optional<ZoneOffset> zoneOffset = Optional.empty();

    /** Whether six digits alone are a date. Set it only for a column that is known to hold dates. */
    boolean sixDigitDates;

    boolean hasDate;
    boolean hasTime;
    boolean hasZone;
    /** The abbreviation of a zone that is not known or has several meanings; else empty. */
    String unknownZone = "";
    /** Whether the text does not show which of the date's numbers are day, month and year. */
    boolean needsOrder;
    /** Since 1970, or since midnight where there is no date; in UTC where there is a zone. */
    long micros;

    TimestampParser(DateOrder order) {
        this.order = order;
    }

    static List<TimestampParser> ofEachOrder() {
        return Arrays.stream(DateOrder.values()).map(TimestampParser::new).toList();
    }

    /** Returns whether the whole field was a date or time. */
    boolean parse(Fields fields, int field) {
        return parse(fields, field, field);
    }

    /** Returns whether these fields, with what stands between them, were a date or time. */
    boolean parse(Fields fields, int first, int last) {
        bytes = fields.bytes();
        at = fields.start(first);
        end = fields.end(last);
        while (at < end && (bytes[at] == '"' || bytes[at] == ' ')) {
            at++;
        }
        while (at < end && (bytes[end - 1] == '"' || bytes[end - 1] == ' ')) {
            end--;
        }
        int start = at;
        if (end - start > MINUTE_LENGTH && inCachedMinute()) {
            return true;
        }
        at = start;
        secondsAt = -1;
        boolean parsed = parseAnyForm();
        minuteCached = parsed && hasDate && !hasZone && unknownZone.isEmpty() && secondsAt == start + MINUTE_LENGTH;
        if (minuteCached) {
            minuteHead = EightBytes.at(bytes, start);
            minuteTail = EightBytes.at(bytes, start + Long.BYTES);
            minuteMicros = micros - sinceMinute;
        }
        return parsed;
    }

    /** The fast path for a time in the same minute as the previous one, which is true of nearly every row. */
    private boolean inCachedMinute() {
        if (!minuteCached
                || EightBytes.at(bytes, at) != minuteHead
                || EightBytes.at(bytes, at + Long.BYTES) != minuteTail) {
            return false;
        }
        at += MINUTE_LENGTH;
        if (!accept(':')) {
            return false;
        }
        long second = number();
        micros = minuteMicros + second * Micros.SECOND;
        return digits == 2 && second <= 60 && fraction() && at == end;
    }

    private boolean parseAnyForm() {
        hasDate = false;
        hasTime = false;
        hasZone = false;
        unknownZone = "";
        needsOrder = false;
        micros = 0;
        int start = at;
        long first = number();
        if (digits > 0 && peek() == ':') {
            at = start;
            return time() && zone();
        }
        // Twelve digits are yyyyMMddHHmm, unless a fraction or the order says that they end with seconds.
        if (digits == 12 && (peek() == '.' || order == DateOrder.YEAR_FIRST)) {
            needsOrder = peek() == '.';
            return shortDate(first / 1_000_000) && compactTime(first % 1_000_000, 6) && zone();
        }
        if (digits == 12 || digits == 14) {
            int tail = digits - 8;
            long scale = tail == 4 ? 10_000 : 1_000_000;
            return compactDate(first / scale) && compactTime(first % scale, tail) && zone();
        }
        boolean sixDigits = digits == 6 && (at == end ? sixDigitDates : peek() != '.' && peek() != ',');
        needsOrder = sixDigits;
        if (!(digits == 8 ? compactDate(first) : sixDigits ? shortDate(first) : date(first))) {
            return false;
        }
        while (peek() == ' '
                || peek() == '\t'
                || (peek() == '-' && sixDigits)
                || peek() == 'T'
                || peek() == 't'
                || peek() == '_'
                || peek() == ',') {
            at++;
        }
        return at == end || (time() && zone());
    }

    private boolean date(long first) {
        int firstDigits = digits;
        if (firstDigits == 0) {
            long month = monthName();
            long day = afterSeparator();
            long year = afterSeparator();
            return digits == 4 && setDate(year, month, day);
        }
        boolean dots = peek() == '.';
        long second = afterSeparator();
        boolean named = digits == 0;
        second = named ? monthName() : second;
        long third = afterSeparator();
        if (firstDigits == 4) {
            return digits > 0 && setDate(first, second, third);
        }
        if (firstDigits > 2 || (digits != 4 && digits != 2)) {
            return false;
        }
        needsOrder = !named && (!dots || digits == 2);
        if (digits == 4) {
            boolean monthFirst = needsOrder && order == DateOrder.MONTH_FIRST;
            return !(needsOrder && order == DateOrder.YEAR_FIRST)
                    && (monthFirst ? setDate(third, first, second) : setDate(third, second, first));
        }
        return (named && order == DateOrder.MONTH_FIRST)
                ? setDate(fullYear(third), second, first)
                : (order != DateOrder.YEAR_FIRST || firstDigits == 2) && shortDate(first, second, third);
    }

    private boolean shortDate(long date) {
        return shortDate(date / 10_000, date / 100 % 100, date % 100);
    }

    /** Sets a date whose year has two digits. */
    private boolean shortDate(long first, long second, long third) {
        return switch (order) {
            case DAY_FIRST -> setDate(fullYear(third), second, first);
            case MONTH_FIRST -> setDate(fullYear(third), first, second);
            case YEAR_FIRST -> setDate(fullYear(first), second, third);
        };
    }

    static long fullYear(long twoDigits) {
        return twoDigits + (twoDigits < 70 ? 2000 : 1900);
    }

    private boolean compactDate(long date) {
        return date > 19_000_000 && date < 22_000_000 && setDate(date / 10_000, date / 100 % 100, date % 100);
    }

    private boolean setDate(long year, long month, long day) {
        if (year > 9999 || month < 1 || month > 12 || day < 1 || day > 31) {
            return false;
        }
        long date = (year * 100 + month) * 100 + day;
        if (date != cachedDate) {
            if (!YearMonth.of((int) year, (int) month).isValidDay((int) day)) {
                return false;
            }
            cachedMicros = LocalDate.of((int) year, (int) month, (int) day).toEpochDay() * Micros.DAY;
            cachedDate = date;
        }
        micros = cachedMicros;
        hasDate = true;
        return true;
    }

    private boolean time() {
        long hour = number();
        if (!accept(':')) {
            return (digits == 4 || digits == 6) && compactTime(hour, digits);
        }
        boolean sound = digits == 1 || digits == 2;
        long minute = number();
        sound &= digits == 2;
        long second = 0;
        if (accept(':')) {
            secondsAt = at - 1;
            long before = micros;
            second = number();
            sound &= digits == 2 && fraction();
            sinceMinute = second * Micros.SECOND + micros - before;
        }
        accept(' ');
        int letter = peek() | 0x20;
        if ((letter == 'a' || letter == 'p') && at + 1 < end && (bytes[at + 1] | 0x20) == 'm' && !startsZone()) {
            sound &= hour <= 12;
            hour = hour % 12 + (letter == 'p' ? 12 : 0);
            at += 2;
            secondsAt = -1;
        }
        return sound && setTime(hour, minute, second);
    }

    /** Whether a third letter follows, as in AMT or America/Denver. */
    private boolean startsZone() {
        return at + 2 < end && Character.isLetter(bytes[at + 2]);
    }

    private boolean compactTime(long time, int length) {
        long whole = length == 4 ? time * 100 : time;
        return (length == 4 || fraction()) && setTime(whole / 10_000, whole / 100 % 100, whole % 100);
    }

    /** LI-COR puts a colon before the milliseconds. */
    private boolean fraction() {
        if (!accept('.') && !accept(',') && !accept(':')) {
            return true;
        }
        int start = at;
        int tenthsOfMicros = 0;
        for (int weight = 1_000_000; peek() >= '0' && peek() <= '9'; weight /= 10) {
            tenthsOfMicros += weight * (bytes[at++] - '0');
        }
        micros += (tenthsOfMicros + 5) / 10;
        return at > start;
    }

    private boolean setTime(long hour, long minute, long second) {
        micros += ((hour * 60 + minute) * 60 + second) * Micros.SECOND;
        hasTime = true;
        return (hour < 24 || (hour == 24 && minute == 0)) && minute < 60 && second <= 60;
    }

    private boolean zone() {
        if (at == end) {
            return true;
        }
        accept(' ');
        if (peek() == '(' && bytes[end - 1] == ')') {
            at++;
            end--;
        }
        int start = at;
        boolean named = abbreviation();
        if (named && !hasZone) {
            return at == end ? ZoneNames.looksLikeZone(unknownZone) : region(start);
        }
        int sign = peek() == '-' ? -1 : 1;
        if (accept('+') || accept('-')) {
            long offset = number();
            boolean sound = digits == 4 || digits == 2 || digits == 1;
            long hours = digits == 4 ? offset / 100 : offset;
            long minutes = digits == 4 ? offset % 100 : accept(':') ? number() : 0;
            micros -= sign * (hours * 60 + minutes) * 60 * Micros.SECOND;
            hasZone = sound && hours <= 18 && minutes < 60 && !(named && zoneSeconds() != 0);
            // Java adds the zone's name in brackets.
            at = peek() == '[' && bytes[end - 1] == ']' ? end : at;
        }
        return hasZone && at == end;
    }

    /** Applies a zone such as {@code Europe/Berlin}. It fails for a time that the zone skips or repeats. */
    private boolean region(int start) {
        Optional<ZoneId> zone = ZoneNames.region(new String(bytes, start, end - start, StandardCharsets.US_ASCII));
        if (zone.isEmpty() || !hasDate) {
            return false;
        }
        List<ZoneOffset> offsets = zone.get()
                .getRules()
                .getValidOffsets(LocalDateTime.ofEpochSecond(Math.floorDiv(micros, Micros.SECOND), 0, ZoneOffset.UTC));
        unknownZone = "";
        hasZone = offsets.size() == 1;
        micros -= hasZone ? offsets.get(0).getTotalSeconds() * Micros.SECOND : 0;
        return hasZone;
    }

    /** Reads a zone's abbreviation if there are letters here, and applies its offset if that is known. */
    private boolean abbreviation() {
        int start = at;
        long letters = 0;
        while (at - start < 6 && (peek() | 0x20) >= 'a' && (peek() | 0x20) <= 'z') {
            letters = (letters << 8) | bytes[at++];
        }
        if (at == start) {
            return false;
        }
        if (letters != cachedZone) {
            cachedZone = letters;
            zoneName = new String(bytes, start, at - start, StandardCharsets.US_ASCII);
            zoneOffset = zoneName.equalsIgnoreCase("Z") ? Optional.of(ZoneOffset.UTC) : ZoneNames.offset(zoneName);
        }
        hasZone = zoneOffset.isPresent();
        unknownZone = hasZone ? "" : zoneName;
        micros -= zoneSeconds() * Micros.SECOND;
        return true;
    }

    private int zoneSeconds() {
        return zoneOffset.isPresent() ? zoneOffset.get().getTotalSeconds() : 0;
    }

    /** From 1, or 0 if there is none. */
    private int monthName() {
        for (int month = 0; month < 12; month++) {
            if (word(MONTHS.substring(3 * month, 3 * month + 3))) {
                while (Character.isLetter(peek())) {
                    at++;
                }
                return month + 1;
            }
        }
        return 0;
    }

    private boolean word(String lowerCase) {
        for (int i = 0; i < lowerCase.length(); i++) {
            if (at + i >= end || (bytes[at + i] | 0x20) != lowerCase.charAt(i)) {
                return false;
            }
        }
        at += lowerCase.length();
        return true;
    }

    private long afterSeparator() {
        int mark = peek();
        at += mark == '-' || mark == '/' || mark == '.' || mark == ',' ? 1 : 0;
        accept(' ');
        return number();
    }

    /** Reads up to 15 digits, and leaves their count in {@link #digits}. */
    private long number() {
        int start = at;
        int stop = Math.min(end, start + 15);
        int i = start;
        long value = 0;
        while (i < stop && bytes[i] >= '0' && bytes[i] <= '9') {
            value = 10 * value + (bytes[i++] - '0');
        }
        at = i;
        digits = i - start;
        return value;
    }

    private boolean accept(char character) {
        if (peek() == character) {
            at++;
            return true;
        }
        return false;
    }

    private int peek() {
        return at < end ? bytes[at] & 0xFF : 0;
    }
}
