package io.eddystream.platform.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.eddystream.platform.methods.SonicMethods;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkFileTest {
    private static final String ONE_SONIC = """
            sites:
              - id: tower
                instruments:
                  - id: top
                    model: csat3
                    files: '*.dat'
            """;

    private static Network parse(String text) {
        return NetworkFile.parse(text, Path.of("."));
    }

    /** The sonic, with one more line, which is line 7. */
    private static Instrument sonicWith(String line) {
        return parse(ONE_SONIC + "        " + line + "\n").instruments().get(0);
    }

    private static long millis(String time) {
        return Instant.parse(time).toEpochMilli();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                    hight: 3                          | the nearest valid name is 'height'
                    height: -3                        | -3 is not between 0 and 2000
                    height: 3,5                       | not a number
                    height: NaN                       | not a number
                    height:                           | needs a value
                    height: [1, 2]                    | needs a single value
                    wake: [10]                        | needs two directions
                    clock: Mars/Olympus               | neither an offset
                    files: again                      | given twice
                    pulse-width: 200                  | unknown key 'pulse-width'
                    rain-unit: mm                     | unknown key 'rain-unit'
                    methods: {sonic-structur: off}    | the nearest valid name is 'sonic-structure'
                    methods: {wind: off}              | unknown key 'wind'
                    methods: {flux: perhaps}          | neither on nor off
                    level: top                        | already an instrument's id
                    level: a/b                        | ASCII letters
                    exclude: {from: 2024-13-01}       | not a time
                    exclude: {from: 2024-02-02, to: 2024-02-01} | must be later
                    changes: {from: 2024-01-01, model: windcube-v2} | cannot become
                    changes: {from: '2024-01-01T00:00:30Z'} | whole minute
                    azimuth: *.dat                    | needs quotes
                    """)
    void aBadLineIsRefusedWithItsNumberAndCause(String line, String cause) {
        assertThatThrownBy(() -> sonicWith(line))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContainingAll("network.yaml, line 7", cause);
    }

    @Test
    void aMisspeltModelOrModelKeyGetsTheNearestName() {
        assertThatThrownBy(() -> parse(ONE_SONIC.replace("csat3", "gil-hs")))
                .hasMessageContainingAll("line 5", "is 'gill-hs'");
        assertThatThrownBy(() -> parse(ONE_SONIC.replace("model", "modle")))
                .hasMessageContainingAll("line 5", "is 'model'");
    }

    @Test
    void idsAreUniqueAndReferencesResolve() {
        assertThatThrownBy(() -> parse(ONE_SONIC + "      - {id: TOP, model: csat3}\n"))
                .hasMessageContainingAll("line 7", "used twice");
        assertThatThrownBy(() -> parse(ONE_SONIC + "    stability-from: tip\n"))
                .hasMessageContainingAll("line 7", "is 'top'");
        assertThatThrownBy(() -> parse(ONE_SONIC + "      - {id: l, model: windcube-v2, wind-from: tip}\n"))
                .hasMessageContainingAll("unknown instrument 'tip'", "'top'");
        String lidar = "      - {id: l, model: windcube-v2, wind-from: m}\n";
        assertThatThrownBy(() -> parse(ONE_SONIC + lidar + "      - {id: m, model: met-station}\n"))
                .hasMessageContainingAll("line 7", "'m' needs a 'height'");
        assertThatThrownBy(() ->
                        parse(ONE_SONIC + lidar + "      - {id: m, model: csat3, height: 9, methods: {flux: off}}\n"))
                .hasMessageContainingAll("line 7", "'flux' is off");
    }

    @ParameterizedTest
    @CsvSource({"-08:00,-08:00", "+5:30,+05:30", "-7,-07:00", "UTC+1,+01:00", "utc,Z", "Europe/Berlin,Europe/Berlin"})
    void clocksAreReadAsTypedEvenWithoutQuotes(String typed, String zone) {
        assertThat(sonicWith("clock: " + typed).latest().settings().find(CommonKeys.CLOCK))
                .contains(ZoneId.of(zone));
    }

    @ParameterizedTest
    @CsvSource({"off,false", "false,false", "'''off''',false", "on,true", "{},true"})
    void aMethodCanBeSwitchedOff(String value, boolean runs) {
        assertThat(sonicWith("methods: {flux: " + value + "}").latest().runs(SonicMethods.FLUX))
                .isEqualTo(runs);
    }

    @Test
    void theUserOutranksTheModel() {
        Settings plain = sonicWith("height: 2").latest().settings();
        assertThat(plain.given(SonicKeys.PATH_LENGTH)).isEmpty();
        assertThat(plain.get(SonicKeys.PATH_LENGTH)).isBetween(0.1, 0.13);
        assertThat(sonicWith("path-length: 0").latest().settings().get(SonicKeys.PATH_LENGTH))
                .isZero();
    }

    @Test
    void aChangeHoldsFromItsTimeOnAndKeepsWhatItDoesNotName() {
        Instrument sonic = parse(ONE_SONIC + """
                                height: 10
                                azimuth: 90
                                methods: {flux: off}
                                changes:
                                  - {from: 2024-06-10 12:00, azimuth: 180, model: metek-usa1, methods: {sonic-structure: off}}
                        """).instruments().get(0);
        long change = millis("2024-06-10T12:00:00Z");
        assertThat(sonic.at(change - 1).settings().get(CommonKeys.AZIMUTH)).isEqualTo(90);
        assertThat(sonic.at(change - 1).runs(SonicMethods.STRUCTURE)).isTrue();
        Setup after = sonic.at(change);
        assertThat(after.settings().get(CommonKeys.AZIMUTH)).isEqualTo(180);
        assertThat(after.settings().get(CommonKeys.HEIGHT)).isEqualTo(10);
        assertThat(after.settings().get(SonicKeys.PATH_LENGTH)).isGreaterThan(0.15);
        assertThat(after.runs(SonicMethods.STRUCTURE) || after.runs(SonicMethods.FLUX))
                .isFalse();
        assertThat(sonic.ruledOut(new Span(change - 1, change + 1))).isTrue();
        assertThat(sonic.ruledOut(new Span(change - 1000, change))).isFalse();
    }

    @Test
    void aSitesExclusionCoversItsInstruments() {
        Instrument sonic = parse(
                        ONE_SONIC + "    exclude: [{from: 2024-06-10T02:00+02:00, to: 2024-06-11, note: crane}]\n")
                .instruments()
                .get(0);
        assertThat(sonic.excluded())
                .containsExactly(new Span(millis("2024-06-10T00:00:00Z"), millis("2024-06-11T00:00:00Z")));
    }

    @Test
    void theLowestSonicAndThenItsFellowBoomClassifyTheSite() {
        Site site = parse("""
                        sites:
                          - id: tower
                            instruments:
                              - &boom {id: high, model: csat3, height: 50}
                              - {<<: *boom, id: b, height: 10.1, level: low}
                              - {<<: *boom, id: a, height: 10, level: low}
                        """).sites().get(0);
        assertThat(site.stabilitySources()).extracting(Instrument::id).containsExactly("a", "b");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16LE,false", "UTF-16BE,true", "windows-1252,false"})
    void anyEncodingGivesTheSameNetwork(String charset, boolean mark, @TempDir Path folder) throws IOException {
        String text = (mark ? "\uFEFF" : "") + "name: Jülich\n" + ONE_SONIC.replace("\n", "\r\n");
        Network network =
                NetworkFile.read(Files.write(folder.resolve("n.yaml"), text.getBytes(Charset.forName(charset))));
        assertThat(network.name()).isEqualTo("Jülich");
        assertThat(network.instruments().get(0).files()).containsExactly("*.dat");
    }

    @Test
    void aMissingOrEmptyFileSaysSo(@TempDir Path folder) {
        assertThatThrownBy(() -> NetworkFile.read(folder.resolve("none.yaml"))).hasMessageContaining("no such file");
        assertThatThrownBy(() -> parse("# nothing\n")).hasMessageContaining("is empty");
        assertThatThrownBy(() -> parse("sites: []")).hasMessageContaining("at least one");
    }
}
