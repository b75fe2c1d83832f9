package io.eddystream.ingest.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.eddystream.schemas.MetBlock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StationTest {
    private static final String MET = "model: met-station";

    /** Rows at these minutes after noon. */
    private static String table(String header, int[] minutes, String... rows) {
        StringBuilder text = new StringBuilder(header).append('\n');
        for (int i = 0; i < rows.length; i++) {
            text.append("2024-06-20 12:%02d:00,%s\n".formatted(minutes[i], rows[i]));
        }
        return text.toString();
    }

    private static String table(String header, String... rows) {
        return table(header, new int[] {10, 20, 30, 40, 50}, rows);
    }

    @Test
    void findsTheUsualNamesAndConvertsTheirUnits() {
        String header =
                "TOA5\nTIMESTAMP,PTemp_C,AirTF_Avg,BP,WS_Max,WS_Avg,Rain_Tot\nTS,C,Deg F,mbar,mph,mph,inch\n,,,,,,";
        Outcome read = Outcome.of(MET, table(header, "30,50,1000,20,10,0", "30,68,999,20,10,0.01"));

        assertThat(read.problem()).isEmpty();
        assertThat(read.times().get(0)).isEqualTo("2024-06-20T12:10:00Z");
        assertThat(read.met(MetBlock::getRain)).containsExactly(0, 0.254f);
        assertThat(read.met(MetBlock::getPressure)).containsExactly(100_000, 99_900);
        assertThat(read.met(MetBlock::getTemperature)).containsExactly(283.15f, 293.15f);
        assertThat(read.met(MetBlock::getWindSpeed)).containsOnly(4.4704f);
        assertThat(read.met(MetBlock::getIntervals)).containsExactly(600, 600);
    }

    @ParameterizedTest
    @CsvSource({
        "WS_ms_S_WVT, WindDir_D1_WVT, 10",
        "WS_1_1_1, WD_1_1_1, 10",
        "Wind Speed (km/h), Wind Direction (deg), 2.778",
        "wspd_knots, wdir, 5.144",
        "wnd_spd, wnd_dir_compass, 10",
        "mean_wind_speed [mph], mean_wind_direction, 4.470",
        "WindVelocity, wind_from_direction, 10"
    })
    void findsTheWindByItsUsualNames(String speed, String direction, float metresASecond) {
        String header = "time,WindDir_SD1_WVT,WS_Max," + speed + "," + direction;
        Outcome read = Outcome.of(MET, table(header, "9,20,10,250", "9,20,10,-90", "9,20,10,360", "9,20,10,999"));

        assertThat(read.problem()).isEmpty();
        assertThat(read.met(MetBlock::getWindSpeed)[0]).isCloseTo(metresASecond, within(1e-3f));
        assertThat(read.met(MetBlock::getWindDirection)).containsExactly(250, 270, 0);
    }

    @Test
    void readsANamedDirectionInRadians() {
        Outcome read = Outcome.of(
                MET + ", columns: {wind-direction: vane_rad}", table("time,ws,vane_rad", "3,3.14159", "3,1.5708"));

        assertThat(read.met(MetBlock::getWindDirection)).containsExactly(new float[] {180, 90}, within(0.01f));
    }

    @Test
    void aGapIsNoIntervalButANewProgramIs() {
        int[] minutes = {1, 2, 3, 4, 5, 6, 20, 21, 26, 31, 36};
        String[] rows = "0 ".repeat(minutes.length).strip().split(" ");

        assertThat(Outcome.of(MET, table("time,rain", minutes, rows)).met(MetBlock::getIntervals))
                .containsExactly(60, 60, 60, 60, 60, 60, 60, 60, 60, 300, 300);
    }

    @Test
    void anyWetGaugeCountsAndAMarkerIsNoRain() {
        Outcome read = Outcome.of(MET, table("time,P_rain_1,P_rain_2", "0,0.2", "0.4,NAN", "7999,0", "-9999,0"));

        assertThat(read.met(MetBlock::getRain)).containsExactly(0.2f, 0.4f, 0, 0);
    }

    @Test
    void turnsRatesAndRunningTotalsIntoDepths() {
        assertThat(Outcome.of(MET, table("time,precip (mm/h)", "0", "6")).met(MetBlock::getRain))
                .containsExactly(new float[] {0, 1}, within(1e-6f));
        assertThat(Outcome.of(MET + ", rain-accumulates: on", table("time,rain", "7", "7", "7.5", "0", "0"))
                        .met(MetBlock::getRain))
                .containsExactly(Float.NaN, 0, 0.5f, 0, 0);
    }

    @Test
    void tellsAPressuresUnitByItsSizeAndReadsGroupedDigits() {
        Outcome read = Outcome.of(MET, table("time,pressure", "98.5", "985", "98500", "\"1,013.5\""));

        assertThat(read.met(MetBlock::getPressure)).containsExactly(98_500, 98_500, 98_500, 101_350);
    }

    @Test
    void takesTheEndOfAFluxNetworksInterval() {
        String text = "TIMESTAMP_START,TIMESTAMP_END,TA,PA,P\n202406201200,202406201230,20,98,0.5\n"
                + "202406201230,202406201300,20,98,0\n";
        Outcome read = Outcome.of(MET, text);

        assertThat(read.times().get(0)).isEqualTo("2024-06-20T12:30:00Z");
        assertThat(read.met(MetBlock::getRain)).containsExactly(0.5f, 0);
    }

    @Test
    void tellsAGaugeWithoutValuesFromNoGauge() {
        assertThat(Outcome.of(MET, table("time,TA,rain", "20,NAN", "21,NAN")).met(MetBlock::getRain))
                .containsExactly(Float.NaN, Float.NaN);
        assertThat(Outcome.of(MET, table("time,TA", "20", "21")).met(MetBlock::getRain))
                .isEmpty();
    }

    @Test
    void doesNotChooseAmongSeveralThermometers() {
        Outcome read = Outcome.of(MET, table("time,AirT_2m,AirT_10m,rain", "20,19,0", "20,19,0"));

        assertThat(read.met(MetBlock::getTemperature)).isEmpty();
        assertThat(read.problem()).contains("'AirT_2m', 'AirT_10m'");
    }
}
