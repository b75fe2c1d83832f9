package io.eddystream.aggregate.explain;

import io.eddystream.turbulence.evidence.Axis;
import io.eddystream.turbulence.evidence.Curve;
import io.eddystream.turbulence.evidence.Curve.Role;
import io.eddystream.turbulence.evidence.Plot;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** One plot as an HTML figure: its title, an SVG picture, a legend and a caption. */
final class PlotFigure {
    private static final double WIDTH = 500;
    private static final double HEIGHT = 350;
    private static final double LEFT = 70;
    private static final double RIGHT = WIDTH - 16;
    private static final double BOTTOM = HEIGHT - 46;
    private static final String INK = "#1c2530";

    private static final Set<Role> MEASURED = Set.of(Role.SERIES, Role.OBSERVED, Role.FITTED);
    private static final Set<Role> FURTHER = Set.of(Role.MODEL, Role.NOISE, Role.DROPPED, Role.MARK, Role.RANGE);
    private static final List<Role> BACK_TO_FRONT = List.of(
            Role.RANGE,
            Role.SERIES,
            Role.REFERENCE,
            Role.NOISE,
            Role.MODEL,
            Role.MARK,
            Role.OBSERVED,
            Role.FITTED,
            Role.DROPPED);

    private final Markup out;
    private final Plot plot;
    private final List<Curve> curves;
    private final Scale x;
    private final Scale y;

    private PlotFigure(Markup out, Plot plot) {
        this.out = out;
        this.plot = plot;
        curves = plot.curves().stream().filter(curve -> curve.x().length > 0).toList();
        // Every dropped sample is shown, even where few are left.
        DoubleStream places = DoubleStream.concat(
                values(MEASURED, PlotFigure::places), values(Set.of(Role.DROPPED), PlotFigure::places));
        x = Scale.of(plot.x().logarithmic(), places, values(FURTHER, PlotFigure::places), LEFT, RIGHT);
        y = Scale.of(
                plot.y().logarithmic(),
                values(MEASURED, curve -> Stream.of(curve.y())),
                DoubleStream.concat(
                        values(FURTHER, curve -> Stream.of(curve.y())),
                        values(Set.of(Role.values()), curve -> Stream.of(curve.low(), curve.high()))),
                BOTTOM,
                plot.second() == null ? 10 : 44);
    }

    private static Stream<double[]> places(Curve curve) {
        return Stream.of(curve.x());
    }

    private DoubleStream values(Set<Role> roles, Function<Curve, Stream<double[]>> arrays) {
        return curves.stream()
                .filter(curve -> roles.contains(curve.role()))
                .flatMap(arrays)
                .flatMapToDouble(Arrays::stream);
    }

    static void write(Markup out, Plot plot) {
        PlotFigure figure = new PlotFigure(out, plot);
        out.open("figure", "data-plot", plot.name()).element("h2", plot.title());
        figure.picture();
        figure.legend();
        if (!plot.caption().isEmpty()) {
            out.element("figcaption", plot.caption());
        }
        out.close("figure");
    }

    private void picture() {
        out.open(
                "svg",
                "class",
                "plot",
                "viewBox",
                box(0, 0, WIDTH, HEIGHT),
                "role",
                "img",
                "aria-label",
                plot.title(),
                "fill",
                INK);
        axes();
        // An inner picture clips what lies outside the axes.
        double height = BOTTOM - y.end();
        out.open(
                "svg",
                "x",
                LEFT,
                "y",
                y.end(),
                "width",
                RIGHT - LEFT,
                "height",
                height,
                "viewBox",
                box(LEFT, y.end(), RIGHT - LEFT, height));
        CurvePainter painter = new CurvePainter(out, x, y);
        curves.stream()
                .sorted(Comparator.comparingInt(curve -> BACK_TO_FRONT.indexOf(curve.role())))
                .forEach(curve -> painter.draw(curve, variant(curve)));
        out.close("svg").close("svg");
    }

    private static String box(double left, double top, double width, double height) {
        return left + " " + top + " " + width + " " + height;
    }

    private int variant(Curve curve) {
        return curves.stream()
                .filter(other -> other.role() == curve.role())
                .toList()
                .indexOf(curve);
    }

    private void axes() {
        for (Scale.Tick tick : x.ticks()) {
            line(tick.position(), BOTTOM, tick.position(), y.end(), "#e6eaee");
            label(tick.label(), tick.position(), BOTTOM + 17, "middle");
        }
        for (Scale.Tick tick : y.ticks()) {
            line(LEFT, tick.position(), RIGHT, tick.position(), "#e6eaee");
            label(tick.label(), LEFT - 5, tick.position() + 5, "end");
        }
        label(title(plot.x()), (LEFT + RIGHT) / 2, HEIGHT - 8, "middle");
        out.open("g", "transform", "rotate(-90)");
        label(title(plot.y()), -(BOTTOM + y.end()) / 2, 14, "middle");
        out.close("g");
        Plot.SecondAxis second = plot.second();
        if (second != null) {
            for (Scale.Tick tick : x.times(second.factor()).ticks()) {
                line(tick.position(), y.end(), tick.position(), y.end() - 4, INK);
                label(tick.label(), tick.position(), y.end() - 8, "middle");
            }
            label(title(second.axis()), (LEFT + RIGHT) / 2, 14, "middle");
        }
        out.element(
                "rect",
                "",
                "x",
                LEFT,
                "y",
                y.end(),
                "width",
                RIGHT - LEFT,
                "height",
                BOTTOM - y.end(),
                "fill",
                "none",
                "stroke",
                INK);
    }

    private static String title(Axis axis) {
        return axis.quantity() + (axis.unit().isEmpty() ? "" : " (" + axis.unit() + ")");
    }

    private void line(double x1, double y1, double x2, double y2, String colour) {
        out.element("line", "", "x1", x1, "y1", y1, "x2", x2, "y2", y2, "stroke", colour);
    }

    private void label(String text, double across, double up, String anchor) {
        out.element("text", text, "x", across, "y", up, "text-anchor", anchor);
    }

    /** Each entry is a small curve of the same role, so it looks as the curve does. */
    private void legend() {
        CurvePainter painter = new CurvePainter(out, new Scale(false, 0, 1, 1, 25), new Scale(false, 0, 1, 13, 1));
        out.open("ul", "class", "legend");
        for (Curve curve : curves) {
            out.open("li").open("svg", "width", 26, "height", 14, "aria-hidden", true);
            painter.draw(sample(curve), variant(curve));
            out.close("svg")
                    .text(curve.name() + (isOutside(curve) ? " (outside the plot)" : ""))
                    .close("li");
        }
        out.close("ul");
    }

    /** Whether a line lies wholly under or wholly over the axes. */
    private boolean isOutside(Curve curve) {
        DoubleSummaryStatistics places =
                Arrays.stream(curve.y()).map(y::at).filter(Double::isFinite).summaryStatistics();
        return curve.role() != Role.DROPPED
                && places.getCount() > 0
                && (places.getMin() > y.start() || places.getMax() < y.end());
    }

    private static Curve sample(Curve curve) {
        double[] places = switch (curve.role()) {
            case OBSERVED, FITTED, DROPPED, MARK -> new double[] {0.5};
            default -> new double[] {0, 1};
        };
        boolean valued = Arrays.stream(curve.y()).anyMatch(value -> !Double.isNaN(value));
        int ends = curve.hasEnvelope() ? places.length : 0;
        return new Curve(
                curve.name(),
                curve.role(),
                places,
                filled(places.length, valued ? 0.5 : Double.NaN),
                filled(ends, 0),
                filled(ends, 1));
    }

    private static double[] filled(int length, double value) {
        return DoubleStream.generate(() -> value).limit(length).toArray();
    }
}
