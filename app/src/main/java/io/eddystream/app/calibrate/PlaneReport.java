package io.eddystream.app.calibrate;

import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Profile;
import io.eddystream.aggregate.store.SeriesId;
import io.eddystream.aggregate.store.Table;
import io.eddystream.platform.methods.SonicMethods;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Setup;
import io.eddystream.turbulence.sonic.PlanarFit;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Prints a sonic's planar fit.
 *
 * @param mostTiltError degrees; a plane that is less well known is withheld
 */
record PlaneReport(Archive archive, double mostTiltError, PrintWriter out) {

    /** The largest plausible tilt. Beyond it the sonic is not upright, or its columns are mixed up. */
    private static final double MOST_TILT = 45;

    private static final double MOST_OFFSET = 2;

    /** One fit for each setup, since the sonic may have been moved. Returns whether any was found. */
    boolean print(Instrument sonic) {
        boolean found = false;
        for (Setup setup : sonic.setups()) {
            String since = setup.from() == Long.MIN_VALUE ? "" : ", from " + Instant.ofEpochMilli(setup.from());
            out.println("# " + sonic.key() + since);
            found |= print(runs(sonic, setup));
            out.println();
        }
        return found;
    }

    private List<Profile> runs(Instrument sonic, Setup setup) {
        List<Profile> runs = new ArrayList<>();
        SeriesId fluxes = new SeriesId(Table.FLUX, sonic.site(), sonic.id(), SonicMethods.FLUX.name());
        for (Profile flux : archive.results(fluxes, Period.ALWAYS)) {
            if (flux.reasons()[0] == 0 && sonic.at(flux.window().start()).from() == setup.from()) {
                runs.add(flux);
            }
        }
        return runs;
    }

    private boolean print(List<Profile> runs) {
        PlanarFit.Fitted fit = PlanarFit.fit(column(runs, "mean_u"), column(runs, "mean_v"), column(runs, "mean_w"))
                .orElse(null);
        if (fit == null) {
            line("# No planar fit: %d usable flux windows are too few, or too alike in their wind.", runs.size());
            return false;
        }
        PlanarFit plane = fit.plane();
        if (fit.tiltError() > mostTiltError) {
            line(
                    "# No planar fit: %d flux windows fix the tilt only to %.2f degrees. More wind directions are needed.",
                    fit.runs(), fit.tiltError());
            return false;
        }
        if (plane.tilt() > MOST_TILT || Math.abs(plane.offset()) > MOST_OFFSET) {
            line(
                    "# No planar fit: a tilt of %.0f degrees with an offset of %.1f m/s is not credible. Check the columns.",
                    plane.tilt(), plane.offset());
            return false;
        }
        line(
                "# %d flux windows: tilt %.2f degrees (standard error %.2f), mean w within %.3f m/s (rms) of the plane.",
                fit.runs(), plane.tilt(), fit.tiltError(), fit.residual());
        line("qc:");
        line(
                "  planar-fit: {offset: %.4f, slope-u: %.5f, slope-v: %.5f}",
                plane.offset(), plane.slopeU(), plane.slopeV());
        return true;
    }

    private static double[] column(List<Profile> runs, String name) {
        int column = Table.FLUX.column(name);
        return runs.stream().mapToDouble(run -> run.number(column, 0)).toArray();
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be the only use of its library.
    private void line(String format, Object... values) {
        out.println(String.format(Locale.ROOT, format, values));
    }
}
