package io.eddystream.ingest.formats;

import io.eddystream.ingest.arm.ArmMetFormat;
import io.eddystream.ingest.campbell.Tob1Format;
import io.eddystream.ingest.campbell.Tob3Format;
import io.eddystream.ingest.eddymeas.SltFormat;
import io.eddystream.ingest.ghg.GhgFormat;
import io.eddystream.ingest.isfs.IsfsFormat;
import io.eddystream.ingest.lidar.LidarFormats;
import io.eddystream.ingest.read.Format;
import io.eddystream.ingest.text.DelimitedFormat;
import io.eddystream.ingest.text.GillFormat;
import io.eddystream.ingest.text.MixedArrayFormat;
import io.eddystream.ingest.text.TaggedFormat;
import io.eddystream.ingest.text.Toa5Format;
import java.util.List;
import java.util.stream.Stream;

/** Every format, in the order in which they are asked whether they recognise a file. */
final class FormatList {
    /** Formats of tables that have a signature or a header of their own. */
    private static final List<Format> TABLES = List.of(
            new Tob1Format(),
            new Tob3Format(),
            new Toa5Format(),
            new GhgFormat(),
            new IsfsFormat(),
            new ArmMetFormat(),
            new SltFormat());

    /** The lidars' formats, and their files that cannot give ε. */
    private static final List<Format> LIDARS = LidarFormats.ALL;

    /** Formats without a header of their own. The last accepts any table of numbers. */
    private static final List<Format> OTHERS = List.of(
            new GillFormat(),
            TaggedFormat.METEK,
            TaggedFormat.TRISONICA,
            new MixedArrayFormat(),
            new DelimitedFormat());

    static final List<Format> FORMATS =
            Stream.of(TABLES, LIDARS, OTHERS).flatMap(List::stream).toList();

    private FormatList() {}
}
