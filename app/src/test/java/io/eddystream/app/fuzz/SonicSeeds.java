package io.eddystream.app.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Small sound files of sonics and weather stations. */
final class SonicSeeds {
    private static final int ROWS = 24;

    /** 2024-06-20 12:00 in Campbell's seconds since 1990. */
    private static final int NOON = 1_087_732_800;

    private SonicSeeds() {}

    /** A table at 10 Hz. The row's format takes the seconds, the row's number, and u, v and w. */
    static byte[] table(String header, String row) {
        StringBuilder text = new StringBuilder(header);
        for (int i = 0; i < ROWS; i++) {
            text.append(String.format(Locale.ROOT, row, i / 10.0, i, 2 + i % 5 * 0.11, i % 3 * 0.2, i % 7 * -0.05));
        }
        return text.toString().getBytes(ISO_8859_1);
    }

    static List<byte[]> toa5() {
        String first = "\"TOA5\",\"Mast\",\"CR3000\",\"7\",\"Std.32\",\"CPU:flux.CR3\",\"1\",\"fast\"\r\n";
        return List.of(
                table(first + """
                        "TIMESTAMP","RECORD","Ux","Uy","Uz","Ts","diag_csat"
                        "TS","RN","m/s","m/s","m/s","C",""
                        "","","Smp","Smp","Smp","Smp","Smp"
                        """, "\"2024-06-20 12:00:%04.1f\",%d,%.2f,%.2f,%.2f,20.5,0\r\n"),
                table(first + """
                        "TIMESTAMP","RECORD","Rain_mm_Tot","BP_mbar","AirTC","WS_ms"
                        "TS","RN","mm","mbar","Deg C","m/s"
                        "","","Tot","Smp","Avg","Avg"
                        """, "\"2024-06-20 12:%2$02d:00\",%2$d,%4$.1f,990,\"NAN\",%3$.2f\r\n"));
    }

    static List<byte[]> tob1() {
        ByteBuffer file = header("""
                "TOB1","Mast","CR3000","7","Std.32","CPU:flux.CR3","1","fast"\r
                "SECONDS","NANOSECONDS","Ux","Uy","note","Uz","Ts","diag_csat"\r
                "SECONDS","NANOSECONDS","m/s","m/s","","m/s","C",""\r
                "","","Smp","Smp","Smp","Smp","Smp","Smp"\r
                "ULONG","ULONG","IEEE4","FP2","ASCII(2)","IEEE4B","IEEE8B","UINT2"\r
                """);
        for (int row = 0; row < ROWS; row++) {
            putValues(file.putInt(NOON + row / 10).putInt(row % 10 * 100_000_000), row);
        }
        return List.of(Arrays.copyOf(file.array(), file.position()));
    }

    static List<byte[]> tob3() {
        ByteBuffer file = header("""
                "TOB3","Mast","CR3000","7","Std.32","CPU:flux.CR3","1","2024-06-20 12:00:00"\r
                "fast","100 MSEC","104","9999","51234","Sec100Usec","0","0","0"\r
                "Ux","Uy","note","Uz","Ts","diag_csat"\r
                "m/s","m/s","","m/s","C",""\r
                "Smp","Smp","Smp","Smp","Smp","Smp"\r
                "IEEE4","FP2","ASCII(2)","IEEE4B","IEEE8B","UINT2"\r
                """);
        for (int first = 0; first < ROWS; first += 4) {
            file.putInt(NOON + first / 10).putInt(first % 10 * 1000).putInt(first);
            for (int row = first; row < first + 4; row++) {
                putValues(file, row);
            }
            file.putInt(51_234 << 16);
        }
        return List.of(Arrays.copyOf(file.array(), file.position()));
    }

    private static ByteBuffer header(String text) {
        return ByteBuffer.allocate(4096).order(ByteOrder.LITTLE_ENDIAN).put(text.getBytes(ISO_8859_1));
    }

    private static void putValues(ByteBuffer file, int row) {
        file.putFloat(2 + row * 0.01f).order(ByteOrder.BIG_ENDIAN);
        file.putShort((short) (2 << 13 | 125 + row)).putShort((short) 0);
        file.putFloat(row % 7 * 0.25f).putDouble(20.5).putShort((short) 0).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** The data and the metadata of a LI-COR archive, as {@link Archives#ghg} takes them. */
    static List<byte[]> ghg() {
        String metadata = """
                [Instruments]
                instr_1_model=r3_50_1
                instr_1_height=2.75
                instr_1_wref=axis
                instr_1_north_offset=-20
                [FileDescription]
                col_5_variable=u
                col_5_instrument=r3_50_1
                col_5_unit_in=mvolt
                col_5_conversion=gain_offset
                col_5_a_value=.9
                col_5_b_value=-1
                col_5_unit_out=m_sec
                col_6_variable=v
                col_6_unit_in=m_sec
                col_7_variable=w
                col_7_unit_in=cm_sec
                col_8_variable=sos
                col_8_unit_in=m_sec
                """;
        String header = "Model:\tLI-7500\nTimezone:\tUS/Mountain\n"
                + "DATAH\tSeconds\tNanoseconds\tTime\tIn 1\tIn 2\tIn 3\tIn 4\tCHK\n";
        return List.of(table(
                metadata + Archives.SEPARATOR + header,
                "DATA\t1718884800\t%2$d0000000\t06:00:00\t%3$.2f\t%4$.2f\t%5$.2f\t340\t11\n"));
    }

    /** Gill's, METEK's and a TriSonica's telegrams, and a Campbell logger's mixed array. */
    static List<byte[]> telegrams() {
        String stamp = "2024-06-20 12:00:%1$04.1f";
        return List.of(
                table("", stamp + ",Q,%3$+07.2f,%4$+07.2f,%5$+07.2f,M,+343.70,+019.77,00,\n"),
                table("", stamp + " M:x =   4%2$02d y =   -%2$02d z =    %2$02d t =  1977\n"),
                table("", stamp + " S 02.72 D 073 U %3$05.2f V %4$05.2f W %5$05.2f T 18.09\n"),
                table("", "101,2024,172,1200,%1$.1f,%3$.2f,%4$.2f,%5$.2f,20.5\n"));
    }

    static List<byte[]> slt() {
        ByteBuffer file = header("").put(new byte[] {12, 0, 20, 6, 20, 24, 12, 0, 0, 0, 0, 0});
        for (int row = 0; row < ROWS; row++) {
            for (int value : new int[] {200 + row, -row, row % 7, 17_000, 100, 200}) {
                file.putShort((short) value);
            }
        }
        return List.of(Arrays.copyOf(file.array(), file.position()));
    }

    static List<byte[]> delimited() {
        return List.of(
                table("time,n,u,v,w,Ts\n", "2024-06-20T12:00:%04.1fZ,%d,%.2f,%.2f,%.2f,20.5\n"),
                table("# mast\ndate;time;n;u;v;w\n;;;m/s;m/s;m/s\n", "20.06.2024;12:00:%04.1f;%d;%.2f;%.2f;%.2f\r\n"),
                table("time n u v w\n", "17188848%04.1f %d %.2f %.2f %.2f\n"),
                table("year,doy,hhmm,sec,n,u,v,w\n", "2024,172,1200,%.1f,%d,%.2f,%.2f,%.2f\n"),
                table("", "%2$d\t%3$.2f\t%4$.2f\t%5$.2f\n"),
                table("time (UTC+2),n,u (cm/s),v (cm/s),w (cm/s)\n", "1400%04.1f,%d,%.2f,%.2f,%.2f\n"),
                table("\"time\" \"u\" \"v\" \"w\"\n", "\"%2$d\" \"2024-06-20 12:00:%1$04.1f\" %3$.2f %4$.2f %5$.2f\n"),
                table(
                        "n u.5m v.5m w.5m\n\"\" \"m/s\" \"m/s\" \"m/s\"\n",
                        "2024 06 20 12:00:%04.1f %d %.2f %.2f %.2f\n"),
                table("time,n,u,v,w\n", "36473310%04.1f,%d,%.2f,%.2f,%.2f\n"),
                table("time,n,u,v,w\n", "2024-06-20 12:00,%2$d,%3$.2f,%4$.2f,%5$.2f\n"),
                table("time;rain;pressure\n", "20/06/2024 12:%2$02d;0,2;990\n"));
    }
}
