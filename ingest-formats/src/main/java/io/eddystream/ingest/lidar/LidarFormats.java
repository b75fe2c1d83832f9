package io.eddystream.ingest.lidar;

import io.eddystream.ingest.read.Format;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The formats of this package. */
public final class LidarFormats {
    /** The lidar formats in the order in which to try them. Try them all before any format of plain tables. */
    public static final List<Format> ALL = Stream.of(
                    List.<Format>of(new NetcdfFormat(), new HplFormat()),
                    GateRowsFormat.ALL,
                    Arrays.stream(UnsupportedFormat.values())
                            .map(UnsupportedFormat::format)
                            .toList(),
                    List.<Format>of(new RtdFormat(), new WindScannerFormat()))
            .flatMap(List::stream)
            .toList();

    private LidarFormats() {}
}
