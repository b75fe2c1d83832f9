package io.eddystream.ingest.lidar;

import io.eddystream.ingest.read.Format;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.ingest.source.Lines;
import io.eddystream.ingest.source.Source;
import io.eddystream.ingest.text.DelimitedFormat;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.TableKeys;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Formats of lidar files that cannot give ε. They are recognised in order to tell the user which files to supply
 * instead.
 */
enum UnsupportedFormat {
    WINDCUBE_STATISTICS(
            "windcube-sta",
            "a WINDCUBE's statistics (.sta), whose means over minutes cannot give ε; supply its .rtd files") {
        @Override
        boolean matches(Source source) throws IOException {
            try {
                return WindcubeHeader.begins(source.headLines())
                        && !RtdColumns.hasBeams(WindcubeHeader.read(source.headLines()));
            } catch (RefusedException cutHeader) {
                return false;
            }
        }
    },
    NACELLE(
            "windcube-nacelle",
            "a nacelle lidar's table, whose beams have numbers but no angles and turn with the turbine; supply the files"
                    + " of a lidar on the ground") {
        @Override
        boolean matches(Source source) throws IOException {
            return ColumnNames.inHead(source, names -> names.has(NACELLE_COLUMN) && !names.has(AZIMUTH));
        }
    },
    ZX(
            "zx-csv",
            "a ZX (ZephIR) lidar's table of winds by height, such as its 10 min means, which holds no radial velocities;"
                    + " no file of a continuous-wave lidar can be used") {
        @Override
        boolean matches(Source source) throws IOException {
            return ColumnNames.inHead(source, names -> names.has(ZX_WIND));
        }
    },
    LIDAR_PRODUCT(
            "lidar-product",
            "a lidar's table of winds or of 10 min means, which lacks the time, angles, range, radial speed or CNR of"
                    + " each ray; supply its radial wind data or .rtd files") {
        @Override
        boolean matches(Source source) throws IOException {
            return !WindcubeHeader.begins(source.headLines())
                    && ColumnNames.inHead(source, names -> names.has(CNR_IN_DECIBELS));
        }
    },
    WINDSCANNER_LOG(
            "windscanner-log",
            "a WindScanner's log of its scanner or its position, which holds no velocities; supply its _wind.txt files") {
        @Override
        boolean matches(Source source) throws IOException {
            List<String> lines = firstLines(source, 3);
            return !lines.isEmpty() && lines.stream().allMatch(SCANNER_LOG.asMatchPredicate());
        }
    },
    HALO_BACKGROUND(
            "halo-background",
            "a Halo's background check, which holds noise power and no velocities; supply its Stare and scan .hpl"
                    + " files") {
        @Override
        boolean matches(Source source) throws IOException {
            List<String> lines = firstLines(source, 20);
            String joined = String.join(lines.size() == 1 ? "" : "|", lines);
            return (lines.size() == 1 ? RUN_OF_POWERS : LINES_OF_POWERS)
                    .matcher(joined)
                    .lookingAt();
        }
    },
    HALO_WIND_PROFILE(
            "halo-wind-profile",
            "a Halo's processed wind profile, which holds no radial velocities; supply the VAD or Wind_Profile .hpl"
                    + " files that it was made from") {
        @Override
        boolean matches(Source source) throws IOException {
            List<String> lines = firstLines(source, 6);
            return lines.size() > 1
                    && LEVEL_COUNT.matcher(lines.get(0)).matches()
                    && lines.stream()
                            .skip(1)
                            .allMatch(line -> LEVEL.matcher(line).matches());
        }
    };

    private static final Pattern NACELLE_COLUMN = Pattern.compile("los(index|id)|hws(hub|high|low)(ms)?");
    private static final Pattern AZIMUTH = Pattern.compile("azimuth.*");
    private static final Pattern ZX_WIND = Pattern.compile("(fd|pd)?horizontalwindspeedmsat(\\d|hub).*");
    /** Without its unit, {@code CNR} would also match the net radiometers CNR1 and CNR4. */
    private static final Pattern CNR_IN_DECIBELS = Pattern.compile("(\\d+m)?(mean)?cnr(min|mean|\\d+m)?db(\\d+m)?");

    private static final Pattern SCANNER_LOG =
            Pattern.compile("(\\d++;){1,3}((-?\\d++\\.\\d{6};){2}\\d++\\.0{6}|\\d{6}\\.\\d\\d;[\\d.]++[NS];.*)");
    private static final Pattern RUN_OF_POWERS = Pattern.compile("(?:\\d{1,12}[.,]\\d{6}){19}");
    private static final Pattern LINES_OF_POWERS = Pattern.compile("(?:\\d{4,12}[.,]\\d{6}\\|){19}");
    private static final Pattern LEVEL_COUNT = Pattern.compile("\\d{1,5}");
    private static final Pattern LEVEL = Pattern.compile("[\\d.,]++\\s++-?[\\d.,]++\\s++[\\d.,]++");

    private final String label;
    private final String explanation;

    UnsupportedFormat(String label, String explanation) {
        this.label = label;
        this.explanation = explanation;
    }

    abstract boolean matches(Source source) throws IOException;

    Format format() {
        return new Format() {
            @Override
            public String name() {
                return label;
            }

            @Override
            public boolean recognises(Source source) throws IOException {
                return matches(source);
            }

            @Override
            public void read(Source source, Reading reading) throws IOException {
                // Such a table can also hold the readings of a weather station or a sonic, whose columns the user
                // names.
                boolean named = reading.instrument()
                        .filter(owner -> owner.kind() != Kind.LIDAR)
                        .flatMap(owner -> owner.latest().settings().given(TableKeys.COLUMNS))
                        .isPresent();
                Format table = new DelimitedFormat();
                if (named && table.recognises(source)) {
                    table.read(source, reading);
                    return;
                }
                throw new RefusedException("this is " + explanation);
            }
        };
    }

    private static List<String> firstLines(Source source, int count) throws IOException {
        List<String> first = new ArrayList<>();
        Lines lines = source.headLines();
        while (first.size() < count && lines.nextFilled()) {
            first.add(lines.text().strip());
        }
        return first;
    }
}
