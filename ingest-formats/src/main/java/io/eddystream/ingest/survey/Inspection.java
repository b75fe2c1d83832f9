package io.eddystream.ingest.survey;

import io.eddystream.ingest.formats.Formats;
import io.eddystream.ingest.read.FileReport;
import io.eddystream.schemas.LidarBlock;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a file, or one entry of an archive, holds.
 *
 * @param gates those of a lidar's steepest beam; none for a table
 */
public record Inspection(FileReport report, List<Gate> gates) {

    /**
     * The means of one range gate, before any screening.
     *
     * @param height metres above the lens
     * @param velocity m/s away from the lidar
     * @param snr the mean signal-to-noise ratio in dB; NaN where that mean is not positive
     */
    public record Gate(double height, double velocity, double snr) {}

    /** One for the file, or one for each entry of an archive. */
    public static List<Inspection> of(Path file, String name) {
        Map<String, RaySummary> lidars = new HashMap<>();
        List<FileReport> reports = Formats.read(file, name, null, (id, block) -> {
            if (block instanceof LidarBlock rays) {
                lidars.computeIfAbsent(id.getSource(), source -> new RaySummary())
                        .add(rays);
            }
        });
        return reports.stream()
                .map(report -> {
                    RaySummary rays = lidars.remove(report.file());
                    return new Inspection(report, rays == null ? List.of() : rays.describe(report.description()));
                })
                .toList();
    }
}
