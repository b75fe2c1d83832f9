package io.eddystream.simulator.files;

import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.LidarRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/** The {@code .hpl} files of one kind of scan. A ray is stamped at its middle. */
final class Hpl {
    private static final double RESOLUTION = 0.0382;

    /** A nominal backscatter for an SNR of 1, 1 / (m sr). */
    private static final double BACKSCATTER = 5.6e-5;

    private final TextFile file;
    private final Lidar lidar;
    private final String scanType;
    private final String namePattern;
    private final long fileMillis;

    Hpl(Path folder, Lidar lidar, String scanType, String namePattern, long fileMillis) {
        this.file = new TextFile(folder);
        this.lidar = lidar;
        this.scanType = lidar.gates().spacing() < lidar.optics().gateLength() ? scanType + " - overlapping" : scanType;
        this.namePattern = namePattern;
        this.fileMillis = fileMillis;
    }

    TextFile file() {
        return file;
    }

    void ray(LidarRecord record, int ray, long millis) throws IOException {
        if (file.opensAt(millis, fileMillis, namePattern)) {
            header(millis);
        }
        file.fixed(Math.floorMod(millis, 24 * SampleIterator.HOUR_MILLIS) / (double) SampleIterator.HOUR_MILLIS, 8);
        angle(record.azimuth()[ray]);
        angle(record.elevation()[ray]);
        file.text(" 0.00 0.00").crlf();
        for (int gate = 0; gate < record.range().length; gate++) {
            double velocity = RESOLUTION * Math.rint(record.velocity()[gate][ray] / RESOLUTION);
            double snr = record.snr()[gate][ray];
            file.whole(gate, 3, ' ').put(' ').fixed(velocity, 4);
            file.put(' ').fixed(1 + snr, 6).put(' ');
            scientific(BACKSCATTER * snr);
            file.crlf();
        }
    }

    private void header(long millis) {
        Lidar.Optics optics = lidar.optics();
        String header = String.format(
                Locale.ROOT,
                """
                Filename:\t%s
                System ID:\t900
                Number of gates:\t%d
                Range gate length (m):\t%.1f
                Gate length (pts):\t%d
                Pulses/ray:\t%d
                No. of rays in file:\t1
                Scan type:\t%s
                Focus range:\t65535
                Start time:\t%s
                Resolution (m/s):\t0.0382
                Range of measurement (center of gate) = (range gate + 0.5) * Gate length
                Data line 1: Decimal time (hours)  Azimuth (degrees)  Elevation (degrees) Pitch (degrees) Roll (degrees)
                f9.6,1x,f6.2,1x,f6.2
                Data line 2: Range Gate  Doppler (m/s)  Intensity (SNR + 1)  Beta (m-1 sr-1)
                i3,1x,f6.4,1x,f8.6,1x,e12.6 - repeat for no. gates
                ****
                """,
                file.name(),
                lidar.gates().count(),
                optics.gateLength(),
                optics.points(),
                optics.pulses(),
                scanType,
                TextFile.format("yyyyMMdd HH:mm:ss.SS", millis));
        file.text(header.replace("\n", "\r\n"));
    }

    private void angle(double degrees) {
        file.text(degrees < 10 ? "   " : degrees < 100 ? "  " : " ").fixed(degrees, 2);
    }

    /** As in 1.569249E-6, for magnitudes under 1. */
    private void scientific(double value) {
        double mantissa = Math.abs(value);
        int exponent = 0;
        while (mantissa < 1 && exponent < 20) {
            mantissa *= 10;
            exponent++;
        }
        file.put(value < 0 ? '-' : ' ').fixed(mantissa, 6).put('E').put('-').whole(exponent, 1, '0');
    }
}
