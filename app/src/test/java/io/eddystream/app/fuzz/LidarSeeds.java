package io.eddystream.app.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Locale;

/** Small sound text files of lidars. */
final class LidarSeeds {
    private LidarSeeds() {}

    static List<byte[]> hpl() {
        return List.of(hpl("Stare", 0, 90), hpl("VAD", 60, 75), hpl("User file 1 - csm", 2, 35.3));
    }

    private static byte[] hpl(String scan, double azimuthStep, double elevation) {
        StringBuilder text = new StringBuilder("""
                Filename:\ta.hpl
                System ID:\t1
                Number of gates:\t3
                Range gate length (m):\t18.0
                Gate length (pts):\t6
                Pulses/ray:\t10000
                No. of rays in file:\t6
                Scan type:\t%s
                Focus range:\t65535
                Start time:\t20240620 12:00:00.50
                Resolution (m/s):\t0.0382
                Altitude of measurement (center of gate) = (range gate + 0.5) * Gate length
                ****
                """.formatted(scan));
        for (int ray = 0; ray < 6; ray++) {
            text.append(String.format(
                    Locale.ROOT, "%.6f %.2f %.2f 0.10 -0.20\n", 12 + ray / 3600.0, ray * azimuthStep, elevation));
            for (int gate = 0; gate < 3; gate++) {
                text.append(String.format(Locale.ROOT, "  %d %.4f 1.012345 1.0E-6\n", gate, 0.3 * gate - 0.1 * ray));
            }
        }
        return text.toString().getBytes(ISO_8859_1);
    }

    /** A scanning WINDCUBE's, a Molas3D's, a Galion's and a WindScanner's table. */
    static List<byte[]> rayTables() {
        return List.of(
                rays(
                        "Timestamp;Scan ID;Azimuth [°];Elevation [°];Range [m];RWS [m/s];CNR [db];Status\n",
                        "2024-06-20 12:00:0%1$d.5;3;%2$d;10;%4$d;-1.2;-10.4;1\n"),
                rays(
                        "Timestamp,Azimuth(deg),Elevation(deg),Distance(m),RWS(m/s),CNR(dB)\n",
                        "2024/06/20 12:00:0%1$d.934,%2$d,2.8,%4$d,-4.9,15.4\n"),
                rays(
                        "Filename:\ta.scn\nRays in scan:\t6\nStart time: \t2024-06-20 12:00:00.290\n"
                                + "Range gate\tDoppler\tIntensity\tRay time\tAz\tEl\tPitch\tRoll\n",
                        "%3$d\t2.06\t1.05\t2024-06-20 12:00:0%1$d.290\t%2$d\t40\t-0.1\t0.0\n"),
                SonicSeeds.table(
                        "",
                        "%2$d;%2$d;35631954%2$02d.1;35631954%2$02d.9;%2$d;5.6;200;%3$.2f;-13;0.4;250;%4$.2f;-12;0.3\n"));
    }

    /** The row's format takes the ray's number, its azimuth, the gate's number and its range. */
    private static byte[] rays(String header, String row) {
        StringBuilder text = new StringBuilder(header);
        for (int ray = 0; ray < 6; ray++) {
            for (int gate = 0; gate < 3; gate++) {
                text.append(String.format(Locale.ROOT, row, ray, 2 * ray, gate, 200 + 50 * gate));
            }
        }
        return text.toString().getBytes(ISO_8859_1);
    }

    static List<byte[]> rtd() {
        StringBuilder text = new StringBuilder("""
                HeaderSize=7
                ID System=WLS7-1
                timezone=UTC+1
                ScanAngle (°)=28.000
                DirectionOffset (°)=0
                CNRThreshold=-23
                Altitudes (m)=\t40\t60
                ********************
                Timestamp\tPosition\tTemperature\tWiper Count""");
        for (int height : new int[] {40, 60}) {
            for (String name :
                    List.of("CNR (dB)", "Radial Wind Speed (m/s)", "Wind Speed (m/s)", "Wind Direction (°)")) {
                text.append('\t').append(height).append("m ").append(name);
            }
        }
        String[] positions = {"0", "90", "180", "270", "V"};
        double[] toward = {-2.25, -2.25, 2.25, 2.25, 0.75};
        for (int ray = 0; ray < 10; ray++) {
            text.append("\n2024/06/20 12:00:0" + ray + ".25\t" + positions[ray % 5] + "\t20.0\t0");
            text.append(("\t-10.00\t" + toward[ray % 5] + "\t6.8\t225.0").repeat(2));
        }
        return List.of(text.append('\n').toString().getBytes(ISO_8859_1));
    }
}
