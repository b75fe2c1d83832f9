package io.eddystream.aggregate.explain;

import io.eddystream.aggregate.rows.RowWriter;
import io.eddystream.aggregate.rows.Rows;
import io.eddystream.turbulence.evidence.Curve;
import io.eddystream.turbulence.evidence.Evidence;
import io.eddystream.turbulence.evidence.Plot;

/** The table {@code curves.csv}: a row for each point of each plot. {@code x2} is x on the plot's second axis. */
public final class CurvesCsv {
    private static final String HEADER =
            "plot,curve,role,x,y,low,high,x_quantity,x_unit,y_quantity,y_unit,x2,x2_quantity,x2_unit";

    private CurvesCsv() {}

    public static Rows of(Evidence evidence) {
        return Rows.of(
                HEADER,
                out -> evidence.plots().forEach(plot -> plot.curves().forEach(curve -> write(plot, curve, out))));
    }

    private static void write(Plot plot, Curve curve, RowWriter out) {
        Plot.SecondAxis second = plot.second();
        for (int i = 0; i < curve.x().length; i++) {
            out.text(plot.name()).text(curve.name()).text(curve.role().label());
            out.number(curve.x()[i]).number(curve.y()[i]);
            out.number(curve.hasEnvelope() ? curve.low()[i] : Double.NaN);
            out.number(curve.hasEnvelope() ? curve.high()[i] : Double.NaN);
            out.text(plot.x().quantity())
                    .text(plot.x().unit())
                    .text(plot.y().quantity())
                    .text(plot.y().unit());
            if (second == null) {
                out.text(null).text(null).text(null);
            } else {
                out.number(curve.x()[i] * second.factor())
                        .text(second.axis().quantity())
                        .text(second.axis().unit());
            }
            out.endRow();
        }
    }
}
