package io.eddystream.ingest.columns;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The units that tables use, each with its usual spellings and its conversion to the unit that blocks hold. */
public enum Unit {
    METRES_A_SECOND(Measure.SPEED, 1, 0, "m/s ms1 ms mps m/sec msec meters/second metres/second meterspersecond m1s1"),
    CENTIMETRES_A_SECOND(Measure.SPEED, 0.01, 0, "cm/s cms cms1 cm1s1 cmps cm/sec cmsec 001m/s 001ms1"),
    MILLIMETRES_A_SECOND(Measure.SPEED, 0.001, 0, "mm/s mms mms1 mm1s1 mmps mm/sec mmsec 0001m/s 0001ms1"),
    KILOMETRES_AN_HOUR(Measure.SPEED, 1 / 3.6, 0, "km/h kmh kmh1 km1h1 kph km/hr km/hour kilometers/hour"),
    KNOTS(Measure.SPEED, 1852 / 3600.0, 0, "knots knot kt kts kn"),
    MILES_AN_HOUR(Measure.SPEED, 0.44704, 0, "mph miles/hour milesperhour mi/h"),
    FEET_A_SECOND(Measure.SPEED, 0.3048, 0, "ft/s fps feet/second"),
    CELSIUS(Measure.TEMPERATURE, 1, 273.15, "c oc celsius celcius"),
    CENTICELSIUS(Measure.TEMPERATURE, 0.01, 273.15, "c/100 001c ccelsius"),
    KELVIN(Measure.TEMPERATURE, 1, 0, "k kelvin"),
    CENTIKELVIN(Measure.TEMPERATURE, 0.01, 0, "k/100 001k ckelvin"),
    FAHRENHEIT(Measure.TEMPERATURE, 5 / 9.0, 459.67 * 5 / 9, "f fahrenheit"),
    PASCALS(Measure.PRESSURE, 1, 0, "pa pascal"),
    HECTOPASCALS(Measure.PRESSURE, 100, 0, "hpa mbar mb millibar millibars"),
    KILOPASCALS(Measure.PRESSURE, 1000, 0, "kpa"),
    MILLIMETRES_OF_MERCURY(Measure.PRESSURE, 133.322, 0, "mmhg torr"),
    INCHES_OF_MERCURY(Measure.PRESSURE, 3386.39, 0, "inhg"),
    MILLIMETRES(Measure.DEPTH, 1, 0, "mm millimeters millimetres kgm2 kg/m2 l/m2"),
    METRES(Measure.DEPTH, 1000, 0, "m"),
    INCHES(Measure.DEPTH, 25.4, 0, "in inch inches"),
    MILLIMETRES_AN_HOUR(Measure.RAIN_RATE, 1 / 3600.0, 0, "mm/h mm/hr mm/hour mmh1 mmhr1"),
    MILLIMETRES_A_MINUTE(Measure.RAIN_RATE, 1 / 60.0, 0, "mm/min mmmin1"),
    INCHES_AN_HOUR(Measure.RAIN_RATE, 25.4 / 3600, 0, "in/h in/hr inch/hour"),
    VOLTS(Measure.VOLTAGE, 1, 0, "v volt volts"),
    MILLIVOLTS(Measure.VOLTAGE, 0.001, 0, "mv mvolt millivolts"),
    FEET_A_MINUTE(Measure.SPEED, 0.3048 / 60, 0, "ft/min fpm feet/minute");

    /** What a unit measures. Values are converted to m/s, K, Pa, mm, mm/s and V. */
    public enum Measure {
        SPEED,
        TEMPERATURE,
        PRESSURE,
        DEPTH,
        RAIN_RATE,
        VOLTAGE
    }

    private static final Pattern ORNAMENT = Pattern.compile("deg(rees?)?|[^a-z0-9/]");
    private static final Map<String, Unit> BY_SPELLING = new HashMap<>();

    static {
        for (Unit unit : values()) {
            for (String spelling : unit.spellings.split(" ", -1)) {
                BY_SPELLING.put(spelling, unit);
            }
        }
    }

    private final Measure measure;
    private final double scale;
    private final double offset;
    private final String spellings;

    Unit(Measure measure, double scale, double offset, String spellings) {
        this.measure = measure;
        this.scale = scale;
        this.offset = offset;
        this.spellings = spellings;
    }

    public static Optional<Unit> spelt(String text) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        return Optional.ofNullable(BY_SPELLING.get(ORNAMENT.matcher(plain).replaceAll("")));
    }

    /** The unit for which a Gill sonic writes this letter after the wind. */
    public static Optional<Unit> ofGillLetter(int letter) {
        return switch (letter) {
            case 'M' -> Optional.of(METRES_A_SECOND);
            case 'N' -> Optional.of(KNOTS);
            case 'P' -> Optional.of(MILES_AN_HOUR);
            case 'K' -> Optional.of(KILOMETRES_AN_HOUR);
            case 'F' -> Optional.of(FEET_A_MINUTE);
            default -> Optional.empty();
        };
    }

    public Measure measure() {
        return measure;
    }

    public double convert(double value) {
        return value * scale + offset;
    }
}
