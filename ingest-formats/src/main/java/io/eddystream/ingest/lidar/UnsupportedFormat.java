package io.eddystream.ingest.lidar;

import io.eddystream.ingest.read.Format;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.ingest.source.Lines;
import io.eddystream.ingest.source.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
    WINDCUBE_EXPORT(
            "windcube-csv",
            "a scanning WINDCUBE's CSV export, which states neither its time zone nor its dwell; supply its netCDF"
                    + " files") {
        @Override
        boolean matches(Source source) throws IOException {
            String names = String.join("", firstLines(source, 1)).toLowerCase(Locale.ROOT);
            return names.startsWith("timestamp") && names.contains("cnr") && names.contains("range [m]");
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
            public void read(Source source, Reading reading) throws RefusedException {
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
