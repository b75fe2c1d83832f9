package io.eddystream.aggregate.explain;

import io.eddystream.turbulence.evidence.Curve;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Draws curves as SVG, in the style of their roles. */
record CurvePainter(Markup svg, Scale x, Scale y) {
    /** Okabe and Ito's colours, which colour-blind readers can distinguish. */
    private static final List<String> MEASURED =
            List.of("#0072b2", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#1c2530");

    private static final List<String> DROPPED = List.of("#d55e00", "#1c2530", "#8f3f97", "#e69f00", "#8c510a");
    private static final List<String> UNUSED = List.of("#7a8591", "#56b4e9", "#e69f00", "#cc79a7");
    private static final List<String> MODELS = List.of("#d55e00", "#8f3f97", "#8c510a", "#1c2530");
    private static final List<String> REFERENCES = List.of("#009e73", "#1c2530", "#cc79a7", "#e69f00");
    private static final List<String> DASHES = List.of("7 4", "3 3", "10 3 2 3", "14 4");

    /** With more points than this, circles are drawn small. */
    private static final int MANY_POINTS = 300;

    /** @param variant how many curves of the same role come before it in its plot */
    void draw(Curve curve, int variant) {
        String colour = colour(curve.role(), variant);
        if (curve.hasEnvelope()) {
            envelope(curve, colour);
        }
        String dashes = DASHES.get(variant % DASHES.size());
        double radius = curve.x().length > MANY_POINTS ? 1.2 : 3;
        switch (curve.role()) {
            case SERIES -> stroke(line(curve), colour, 1, "none");
            case MODEL -> stroke(line(curve), colour, 2, "none");
            case NOISE -> stroke(line(curve), colour, 2, "0.1 5");
            case REFERENCE -> stroke(line(curve), colour, 1.3, dashes);
            case OBSERVED -> stroke(circles(curve, radius), colour, 1, "none");
            case FITTED -> svg.element("path", "", "d", circles(curve, radius), "fill", colour);
            case DROPPED -> stroke(crosses(curve), colour, 1.3, "none");
            case MARK -> stroke(verticals(curve), colour, 1.3, dashes);
            case RANGE -> band(curve, colour);
        }
    }

    private static String colour(Curve.Role role, int variant) {
        List<String> colours = switch (role) {
            case SERIES, FITTED, RANGE -> MEASURED;
            case DROPPED -> DROPPED;
            case OBSERVED, NOISE -> UNUSED;
            case MODEL, MARK -> MODELS;
            case REFERENCE -> REFERENCES;
        };
        return colours.get(variant % colours.size());
    }

    private void stroke(String path, String colour, double width, String dashes) {
        svg.element(
                "path",
                "",
                "d",
                path,
                "fill",
                "none",
                "stroke",
                colour,
                "stroke-width",
                width,
                "stroke-dasharray",
                dashes,
                "stroke-linecap",
                "round",
                "stroke-linejoin",
                "round");
    }

    private void fill(String path, String colour, String opacity) {
        svg.element("path", "", "d", path, "fill", colour, "opacity", opacity);
    }

    /** A band around a line, and an error bar on a point. */
    private void envelope(Curve curve, String colour) {
        boolean bars = curve.role() == Curve.Role.FITTED || curve.role() == Curve.Role.OBSERVED;
        StringBuilder path = new StringBuilder();
        for (List<Integer> run : runs(curve.x(), curve.low(), curve.high())) {
            StringBuilder back = new StringBuilder();
            String command = "M";
            for (int i : run) {
                String low = point(x.at(curve.x()[i]), y.at(curve.low()[i]));
                String high = point(x.at(curve.x()[i]), y.at(curve.high()[i]));
                if (bars) {
                    path.append('M').append(low).append('L').append(high);
                } else {
                    path.append(command).append(high);
                    back.insert(0, "L" + low);
                    command = "L";
                }
            }
            path.append(back);
        }
        if (bars) {
            stroke(path.toString(), colour, 1, "none");
        } else {
            fill(path.toString(), colour, "0.16");
        }
    }

    /** The indices of each stretch in which no array has a NaN. */
    private static List<List<Integer>> runs(double[]... arrays) {
        List<List<Integer>> runs = new ArrayList<>();
        boolean open = false;
        for (int i = 0; i < arrays[0].length; i++) {
            boolean known = true;
            for (double[] array : arrays) {
                known &= !Double.isNaN(array[i]);
            }
            if (known && !open) {
                runs.add(new ArrayList<>());
            }
            if (known) {
                runs.get(runs.size() - 1).add(i);
            }
            open = known;
        }
        return runs;
    }

    /** Of successive points that share a column of the picture, only the first, lowest, highest and last are kept. */
    private String line(Curve curve) {
        StringBuilder path = new StringBuilder();
        for (List<Integer> run : runs(curve.x(), curve.y())) {
            // A point between two gaps is a line of no length, which shows as a dot.
            path.append('M').append(point(curve, run.get(0)));
            int next = 0;
            while (next < run.size()) {
                int first = run.get(next);
                int lowest = first;
                int highest = first;
                long column = Math.round(x.at(curve.x()[first]));
                for (; next < run.size() && Math.round(x.at(curve.x()[run.get(next)])) == column; next++) {
                    int i = run.get(next);
                    lowest = curve.y()[i] < curve.y()[lowest] ? i : lowest;
                    highest = curve.y()[i] > curve.y()[highest] ? i : highest;
                }
                IntStream.of(first, lowest, highest, run.get(next - 1))
                        .sorted()
                        .distinct()
                        .forEach(i -> path.append('L').append(point(curve, i)));
            }
        }
        return path.toString();
    }

    private String circles(Curve curve, double radius) {
        String arc = "a" + radius + " " + radius + " 0 1 0 ";
        Set<String> circles = new LinkedHashSet<>();
        runs(curve.x(), curve.y()).stream()
                .flatMap(List::stream)
                .forEach(i -> circles.add("M" + point(x.at(curve.x()[i]) - radius, y.at(curve.y()[i])) + arc
                        + 2 * radius + " 0" + arc + -2 * radius + " 0"));
        return String.join("", circles);
    }

    /** A sample beyond the axis is drawn at its edge, and one without a value as a stroke at the bottom. */
    private String crosses(Curve curve) {
        Set<String> marks = new LinkedHashSet<>();
        for (int i = 0; i < curve.x().length; i++) {
            double across = Math.rint(x.at(curve.x()[i]));
            double up = Math.rint(y.clamped(y.at(curve.y()[i])));
            marks.add(
                    Double.isNaN(up)
                            ? "M" + point(across, y.start()) + "v-8"
                            : "M" + point(across - 3, up - 3) + "l6 6m-6 0l6 -6");
        }
        return String.join("", marks);
    }

    private String verticals(Curve curve) {
        StringBuilder path = new StringBuilder();
        for (double place : curve.x()) {
            if (!Double.isNaN(place)) {
                path.append('M')
                        .append(point(x.at(place), y.start()))
                        .append('L')
                        .append(point(x.at(place), y.end()));
            }
        }
        return path.toString();
    }

    private void band(Curve curve, String colour) {
        if (curve.x().length == 2 && !Double.isNaN(curve.x()[0] + curve.x()[1])) {
            double from = x.at(curve.x()[0]);
            double to = x.at(curve.x()[1]);
            fill(
                    "M" + point(from, y.start()) + "L" + point(from, y.end()) + "L" + point(to, y.end()) + "L"
                            + point(to, y.start()),
                    colour,
                    "0.09");
        }
    }

    private String point(Curve curve, int index) {
        return point(x.at(curve.x()[index]), y.at(curve.y()[index]));
    }

    private static String point(double across, double up) {
        return Markup.coordinate(across) + " " + Markup.coordinate(up);
    }
}
