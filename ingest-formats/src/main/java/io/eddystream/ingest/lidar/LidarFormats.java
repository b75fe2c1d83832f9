package io.eddystream.ingest.lidar;

import io.eddystream.ingest.read.Format;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The formats of this package. */
public final class LidarFormats {
    /** In the order in which they are to be tried, and all before any format of plain tables. */
    public static final List<Format> ALL = Stream.concat(
                    Arrays.stream(UnsupportedFormat.values()).map(UnsupportedFormat::format),
                    Stream.of(new NetcdfFormat(), new HplFormat(), new RtdFormat()))
            .toList();

    private LidarFormats() {}
}
