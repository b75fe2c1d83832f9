package io.eddystream.simulator.files;

import io.eddystream.simulator.LidarRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A WINDCUBE v2's {@code .rtd} files. Their radial speeds are positive toward the lidar, and Z is positive down. */
final class Rtd {
    static final double CONE_DEGREES = 28;

    private static final List<String> POSITIONS = List.of("0", "90", "180", "270", "V");
    private static final int VERTICAL = 4;
    private static final List<String> QUANTITIES = List.of(
            "CNR (dB)",
            "Radial Wind Speed (m/s)",
            "Radial Wind Speed Dispersion (m/s)",
            "Wind Speed (m/s)",
            "Wind Direction (°)",
            "X-wind (m/s)",
            "Y-wind (m/s)",
            "Z-wind (m/s)");
    private static final String SETTINGS = """
            Version=WF 2.2.1
            ID System=WLS900
            Comments=Simulated
            timezone=UTC+0
            ********************
            Windcube Parameters (internal use only)
            ********************
            Pulses / Line of Sight=%s
            Pulse Repetition Rate (Hz)=NA
            Pulse Duration (s)=NA
            ScanAngle (°)=28.000
            DirectionOffset (°)=0
            CNRThreshold=-23
            Altitudes AGL (m)=%s
            ********************
            """;

    private final TextFile file;
    private final String header;

    Rtd(Path folder, double[] heights, int pulses) {
        file = new TextFile(folder);
        StringBuilder altitudes = new StringBuilder();
        StringBuilder names = new StringBuilder("Timestamp\tPosition\tTemperature\tWiper Count");
        for (double height : heights) {
            altitudes.append('\t').append(Decimals.plain(height));
            QUANTITIES.forEach(quantity -> names.append("\t" + Decimals.plain(height) + "m " + quantity));
            names.append('\t');
        }
        String settings = SETTINGS.formatted(pulses, altitudes);
        header = "HeaderSize=" + settings.lines().count() + "\n" + settings + names + "\n";
    }

    TextFile file() {
        return file;
    }

    void row(LidarRecord record, int ray, long millis) throws IOException {
        if (file.opensAt(millis, SampleIterator.HOUR_MILLIS, "'WLS900_'yyyy_MM_dd__HH_mm_ss'.rtd'")) {
            file.text(header);
        }
        int beam = ray % POSITIONS.size();
        file.stamp(millis, "yyyy/MM/dd", 2).put('\t').text(POSITIONS.get(beam)).text("\t15.00\t0");
        double twiceSine = 2 * Math.sin(Math.toRadians(CONE_DEGREES));
        for (int gate = 0; gate < record.range().length; gate++) {
            double[] away = record.velocity()[gate];
            double x = beam == VERTICAL ? Double.NaN : (latest(away, ray, 2) - latest(away, ray, 0)) / twiceSine;
            double y = beam == VERTICAL ? Double.NaN : (latest(away, ray, 3) - latest(away, ray, 1)) / twiceSine;
            cell(10 * Math.log10(Math.max(1e-6, record.snr()[gate][ray])), 2);
            cell(-away[ray], 2);
            cell(0.02, 2);
            cell(Math.sqrt(x * x + y * y), 2);
            cell((Math.toDegrees(Math.atan2(y, x)) + 360) % 360, 1);
            cell(x, 3);
            cell(y, 3);
            cell(-latest(away, ray, VERTICAL), 3);
            file.put('\t');
        }
        file.put('\n');
    }

    /** The last velocity of a beam up to this ray, if the record has one. */
    private static double latest(double[] velocity, int ray, int beam) {
        int index = ray - Math.floorMod(ray - beam, POSITIONS.size());
        return index < 0 ? Double.NaN : velocity[index];
    }

    private void cell(double value, int decimals) {
        file.put('\t').fixed(value, decimals);
    }
}
