package io.eddystream.ingest.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.eddystream.ingest.table.Outcome;
import io.eddystream.schemas.SonicBlock;
import java.time.Instant;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeaderFormsTest {
    private static final Instant START = Instant.parse("2019-07-30T11:30:01Z");
    private static final String KEYS = "model: csat3, rate: 1, file-time: yyyyMMddHHmmss";

    /** Rows for the seconds from {@code from}, whose digit replaces {@code #}. */
    private static String table(String header, String row, int from) {
        return IntStream.range(from, from + 4)
                .mapToObj(i -> row.replace("#", String.valueOf(i)) + "\n")
                .collect(Collectors.joining("", header.replace("~", "\n") + "\n", ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
            "time" "u" "v" "w" "Ts" | "#" "2019-07-30 11:30:0#" 1.5 -2 0.25 20
            time u v w Ts | # 2019-07-30 11:30:0# 1.5 -2 0.25 20
            "u";"v";"w";"Ts" | "#";1,5;-2;0,25;20
            "u" "v" "w" "Ts" | "2019-07-30 11:30:0#" 1.5 -2 0.25 20
            "","time","u","v","w","Ts" | "#",2019-07-30 11:30:0#,1.5,-2,0.25,20
            time u v w Ts | 2019-07-30 11:30:0# 1.5 -2 0.25 20
            record time u v w Ts | # 2019-07-30 11:30:0# 1.5 -2 0.25 20
            time v u w Ts | 2019-07-30 11:30:0# -2 1.5 0.25 20
            u v w Ts time | 1.5 -2 0.25 20 2019-07-30 11:30:0#
            TIMESTAMP,u,v,w,Ts | 2019-07-30,11:30:0#,1.5,-2,0.25,20
            time u v w Ts | 2019-07-30 13:30:0# CEST 1.5 -2 0.25 20
            date time u v w Ts | 2019-07-30 13:30:0# +0200 1.5 -2 0.25 20
            time (UTC-2) u (cm/s) v (cm/s) w (cm/s) Ts (K) | 7/30/2019 9:30:0# AM 150 -200 25 293.15
            time (UTC+2) u v w Ts | 7/30/2019 1:30:0# PM 1.5 -2 0.25 20
            time u v w Ts~cm/s cm/s cm/s K | 2019-07-30 11:30:0# 150 -200 25 293.15
            u.5m v.5m w.5m tc.5m~"m/s" "m/s" "m/s" "degC" | 2019 07 30 11:30:0#.0000  1.5  -2  0.25  20
            tc.2m.t1 w.2m.t1 u.2m.t1 v.2m.t1~"K" "cm/s" "cm/s" "cm/s" | 2019 07 30 11:30:0#.0000 293.15 25 150 -200
            U_[R350],V_[R350],W_[R350],T_SONIC_[R350]~[m+1_s-1],[m+1_s-1],[m+1_s-1],[K]~[R350],[R350],[R350],[R350] | 1.5,-2,0.25,293.15
            Mast 2~time,u,v,w,Ts~clock,HS50,HS50,HS50,HS50~,[cm+1s-1],[cm+1s-1],[cm+1s-1],[K] | 2019-07-30 11:30:0#,150,-200,25,293.15
            Wind,Wind,Wind,Heat~u,v,w,Ts | 1.5,-2,0.25,20
            time,u_cm_s,v_cm_s,w_cm_s,T | 2019-07-30 11:30:0#,150,-200,25,20
            u_mmps,v_mmps,w_cms,Ts_deg_F | 1500,-2000,25,68
            u km/h,v km/h,w km/h,Ts kelvin | 5.4,-7.2,0.9,293.15
            u_2m_cm_s-1,v_2m_cm_s-1,w_2m_cm_s-1,Ts_2m_degC | 150,-200,25,20
            u [0.01 m/s],v [0.01 m/s],w [0.01 m/s],Ts [0.01 C] | 150,-200,25,2000
            u_50cm_s,v_50cm_s,w_50cm_s,Ts_50cm_s | 1.5,-2,0.25,20
            """)
    void findsTheColumnsAndTheirUnitsAlsoInJoinedFiles(String header, String row) {
        String text = table(header, row, 1) + table(header, row, 5);
        Outcome read = Outcome.of(KEYS, "20190730113001.txt", text.getBytes(UTF_8));

        assertThat(read.status()).as(read.problem()).isEqualTo("ok");
        assertThat(read.times()).hasSize(8).startsWith(START).endsWith(START.plusSeconds(7));
        assertThat(read.sonic(SonicBlock::getU)).containsOnly(new float[] {1.5f}, within(1e-5f));
        assertThat(read.sonic(SonicBlock::getV)).containsOnly(new float[] {-2}, within(1e-5f));
        assertThat(read.sonic(SonicBlock::getW)).containsOnly(new float[] {0.25f}, within(1e-5f));
        assertThat(read.sonic(SonicBlock::getTemperature)).containsOnly(new float[] {293.15f}, within(1e-3f));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gill-windmaster | u,v,w,units,Ts | 3.6,7.2,1.8,K,20 | 1
            gill-windmaster | u,v,w,Ts,unit | 3.6,7.2,1.8,20,N | 1.852
            gill-windmaster | u,v,w,code,Ts | 100,200,50,F,20 | 0.508
            gill-windmaster, wind-unit: m/s | u,v,w,units,Ts | 3.6,7.2,1.8,K,20 | 3.6
            csat3 | u,v,w,Ts,unit | 150,200,25,20,cm/s | 1.5
            csat3 | u,v,w,Ts,unit | 3.6,7.2,1.8,20,K | 3.6
            csat3 | u_kn,v_kn,w_kn,Ts | 3.6,7.2,1.8,20 | 1.852
            csat3 | u_km_per_hour,v_km_per_hour,w_km_per_hour,Ts | 3.6,7.2,1.8,20 | 1
            csat3 | u (ft/min),v (ft/min),w (ft/min),Ts | 100,200,50,20 | 0.508
            """)
    void takesTheWindsUnitFromAColumnOrAName(String model, String names, String values, float u) {
        Outcome read = Outcome.of("model: " + model, table("time," + names, "2019-07-30 11:30:0#," + values, 1));

        assertThat(read.problem()).isEmpty();
        assertThat(read.sonic(SonicBlock::getU)).containsOnly(new float[] {u}, within(1e-5f));
    }

    @Test
    void anUnknownUnitInANameIsNoted() {
        String text = table("time,u (yd/s),v (yd/s),w (yd/s),Ts", "2019-07-30 11:30:0#,1.5,2,0,9", 1);

        assertThat(Outcome.of("model: csat3", text).problem()).contains("'yd/s' is unknown", "'wind-unit'");
    }

    @Test
    void aUnitThatOnlyATitleNamesNeedsTheSetting() {
        String text = "# wind in km/h\n" + table("time,u,v,w,Ts", "2019-07-30 11:30:0#,3.6,2,0,9", 1);

        assertThat(Outcome.of("model: csat3", text).blocks).isEmpty();
        assertThat(Outcome.of("model: csat3", text).problem()).contains("'km/h'", "'wind-unit'");
        assertThat(Outcome.of("model: csat3, wind-unit: km/h", text).sonic(SonicBlock::getU))
                .containsOnly(new float[] {1}, within(1e-5f));
    }

    @Test
    void readsAStampOfFourPlainNumbers() {
        Outcome read = Outcome.of("model: csat3", table("u.2m v.2m w.2m tc.2m", "2019 07 30 11300#.0000 1.5 2 0 9", 1));

        assertThat(read.times()).as(read.problem()).startsWith(START);
        assertThat(read.sonic(SonicBlock::getU)).containsOnly(1.5f);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Ux,Uy,Uz,Ts,rain_flag,csat_warning
            u,v,w,Ts,irga_warning,sonic_flag
            x,y,z,T,valve_state,state
            """)
    void findsTheDiagnosticWordUnderItsOtherNames(String names) {
        Outcome read = Outcome.of("model: csat3", table("time," + names, "2019-07-30 11:30:0#,1.5,2,0,9,1,4", 1));

        assertThat(read.sonic(SonicBlock::getDiagnostic)).containsOnly(4);
    }

    @Test
    void aNegativeValueAfterTheTimeIsNoZone() {
        Outcome read = Outcome.of(
                "model: csat3, wind-unit: cm/s", table("time u v w Ts", "2019-07-30 11:30:0# -1# 5 3 20", 1));

        assertThat(read.times()).startsWith(START);
        assertThat(read.sonic(SonicBlock::getU)).startsWith(-0.11f, -0.12f);
    }

    @ParameterizedTest
    @CsvSource({
        "gill-windmaster, 0B, 11",
        "gill-windmaster, 0a, 10",
        "gill-windmaster, 10, 10",
        "csat3, 0xF03F, 61503",
        "metek-usonic3, 01000032000000, 0",
        "metek-usonic3, 1000032110000, 0",
        "metek-usonic3, 01000032001011, 1011"
    })
    void passesOnAStatusAsItsNumber(String model, String written, float word) {
        Outcome read = Outcome.of(
                "model: " + model, table("time,u,v,w,Ts,status", "2019-07-30 11:30:0#,1.5,2,0,9," + written, 1));

        assertThat(read.problem()).isEmpty();
        assertThat(read.sonic(SonicBlock::getDiagnostic)).containsOnly(word);
    }
}
