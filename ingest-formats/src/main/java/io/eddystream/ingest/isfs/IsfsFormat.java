package io.eddystream.ingest.isfs;

import io.eddystream.ingest.netcdf.CfTime;
import io.eddystream.ingest.netcdf.Group;
import io.eddystream.ingest.netcdf.Netcdf;
import io.eddystream.ingest.netcdf.Variable;
import io.eddystream.ingest.netcdf.WholeRows;
import io.eddystream.ingest.read.Description;
import io.eddystream.ingest.read.Format;
import io.eddystream.ingest.read.Micros;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.ingest.source.InputException;
import io.eddystream.ingest.source.Source;
import io.eddystream.ingest.table.Cells;
import io.eddystream.ingest.table.Table;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Setup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reads the high-rate netCDF files of NCAR's ISFS. A variable has a row for each second, stamped in UTC at its middle,
 * and the samples of that second lie evenly across it.
 */
public final class IsfsFormat implements Format {
    /** The name of this format in reports. */
    public static final String NAME = "isfs";
    /** The attribute that says whether the wind is in the sonic's axes or in geographic ones. */
    static final String AXES = "wind3d_horiz_coordinates";

    /** Seconds. A file with one value for a longer time holds statistics. */
    private static final double LONGEST_SAMPLE = 10;

    private static final int STEPS_TRIED = 100;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public boolean recognises(Source source) throws IOException {
        if (!Netcdf.recognises(source.head())) {
            return false;
        }
        Path path = source.file();
        try (Netcdf file = Netcdf.open(path)) {
            return !IsfsSonic.in(file.root()).isEmpty();
        } catch (InputException damaged) {
            // The reader of all other netCDF files reports it.
            return false;
        }
    }

    @Override
    public void read(Source source, Reading reading) throws IOException {
        try (Netcdf file = Netcdf.open(source.file())) {
            Group root = file.root();
            List<IsfsSonic> sonics = IsfsSonic.in(root);
            Instrument instrument = reading.instrumentOr(sonics.get(0).model());
            reading.description()
                    .fact(
                            Description.IDENTITY,
                            root.attributes().text("project") + " "
                                    + root.attributes().text("dataset"));
            if (file.lostRecords() > 0) {
                reading.problems()
                        .damage(Problem.WHOLE_FILE, "the file is cut short, and " + file.lostRecords() + " s are lost");
            }
            long[] times = CfTime.read(root, root);
            double interval = interval(root, times);
            if (interval / sonics.get(0).u().rowLength() > LONGEST_SAMPLE) {
                throw new RefusedException("this ISFS file holds means over " + Math.round(interval)
                        + " s, which cannot give ε; supply the high-rate files");
            }
            IsfsColumns columns = new IsfsColumns(root, sonics, reading);
            deliver(root, times, interval, columns, instrument, reading);
        }
    }

    private static void deliver(
            Group root, long[] allTimes, double interval, IsfsColumns columns, Instrument instrument, Reading reading)
            throws IOException {
        long first = Arrays.stream(allTimes)
                .filter(time -> time != CfTime.MISSING)
                .findFirst()
                .orElse(0);
        Setup setup = instrument.at(first / 1000);
        IsfsColumns.Choice choice = columns.choose(setup.settings());
        long[] times = WholeRows.times(root, allTimes, reading.problems(), choice.names());
        try (Table table = new Table(choice.header(), reading)) {
            table.noteUnusedClock();
            for (int row = 0; row < times.length; row++) {
                if (times[row] == CfTime.MISSING) {
                    reading.problems().damage("row " + (row + 1), "the time is missing");
                    continue;
                }
                if (instrument.at(times[row] / 1000).from() != setup.from()) {
                    setup = instrument.at(times[row] / 1000);
                    choice = columns.choose(setup.settings());
                    table.continueWith(choice.header());
                }
                for (int sample = 0; sample < choice.samples(); sample++) {
                    double offset = interval * ((sample + 0.5) / choice.samples() - 0.5);
                    Cells cells = columns.at(row, sample, choice.samples());
                    table.utc(times[row] + Math.round(offset * Micros.SECOND), cells);
                }
            }
        }
    }

    /** The seconds that one row of the variables covers: as stated, or else the shortest step of time. */
    private static double interval(Group root, long[] times) throws IOException {
        Variable time = root.anyOf("time", "time_offset").orElseThrow();
        double stated = time.attributes().number("interval(sec)");
        return stated > 0
                ? stated
                : IntStream.range(1, Math.min(times.length, STEPS_TRIED))
                        .mapToDouble(i -> ((double) times[i] - (double) times[i - 1]) / Micros.SECOND)
                        .filter(step -> step > 0)
                        .min()
                        .orElse(1);
    }
}
