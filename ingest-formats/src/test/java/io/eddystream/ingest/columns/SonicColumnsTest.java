package io.eddystream.ingest.columns;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SonicColumnsTest {
    /** Each sonic is given as the positions of u, v, w, temperature and diagnostic word. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    Ux,Uy,Uz,co2,Ts,diag_irga,diag_sonic                                  | 1 2 3 5 7
                    U,V,W,Tin,Ts,DiagSAT                                                  | 1 2 3 5 6
                    W,V,U,T_CELL,T_SONIC,GA_DIAG,SA_DIAG                                  | 3 2 1 5 7
                    Ux,Uy,Uz,Temperature,Ts,LI7500_diag,Diagnostic_7700,Diagnostic_CSAT   | 1 2 3 5 8
                    U_[R3],V_[R3],W_[R3],T_SONIC_[R3],SA_DIAG_VAL_[R3],SA_DIAG_TYPE_[R3]  | 1 2 3 4 6
                    Diagnostic Value,Aux 1 - U (m/s),Aux 2 - V (m/s),Aux 3 - W (m/s),SOS  | 2 3 4 5
                    u,v,w,t,diag                                                          | 1 2 3 4 5
                    u,v,w,t,CO2,diag                                                      | 1 2 3 4
                    u_x,u_y,u_z,Sonic Temperature (C)                                     | 1 2 3 4
                    Ux_2m,Uy_2m,Uz_2m,Ux_9m,Uy_9m,Uz_9m,Ts_9m,Ts_2m,diag_9m               | 1 2 3 8;4 5 6 7 9
                    Ux(1),Uy(1),Uz(1),Ts(1),Ux(2),Uy(2),Uz(2)                             | 1 2 3 4;5 6 7
                    u,v,w,ts,u,v,w,ts                                                     | 1 2 3;5 6 7
                    Ux_Std,Uy_Std,Uz_Std,u,v,Ts                                           | ''
                    """)
    void findsEachSonicAndNothingOfTheGasAnalyser(String names, String expected) {
        List<Column> columns = Arrays.stream(names.split(","))
                .map(name -> new Column(name, ""))
                .toList();

        assertThat(new SonicColumns(columns)
                        .sonics().stream()
                                .map(sonic -> sonic.columns().values().stream()
                                        .map(column -> String.valueOf(column + 1))
                                        .collect(Collectors.joining(" ")))
                                .collect(Collectors.joining(";")))
                .isEqualTo(expected);
    }
}
