package io.eddystream.ingest.isfs;

import io.eddystream.ingest.columns.Quantity;
import io.eddystream.ingest.netcdf.Attributes;
import io.eddystream.ingest.netcdf.Group;
import io.eddystream.ingest.netcdf.Variable;
import io.eddystream.ingest.source.Numbers;
import io.eddystream.platform.network.Model;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The variables of one sonic in an ISFS file. Their names are a quantity and the same height and tower, as in {@code
 * u_4m_t0}, {@code tc_4m_t0} and {@code ldiag_4m_t0}.
 */
record IsfsSonic(Map<Quantity, Variable> variables) {
    /** A height in a name, where {@code 0_5m} is 0.5 m. */
    private static final Pattern HEIGHT = Pattern.compile("^u_(\\d{1,4}(?:_\\d{1,3})?)m(?:_|$)");

    private static final int MOST_SONICS = 800;

    /** The file's sonics; none if it is not an ISFS file. */
    static List<IsfsSonic> in(Group root) throws IOException {
        Attributes global = root.attributes();
        boolean marked = !(global.text("NIDAS_version") + global.text(IsfsFormat.AXES)).isEmpty();
        List<IsfsSonic> sonics = new ArrayList<>();
        for (String name : root.variableNames()) {
            if ((name.equals("u") || name.startsWith("u_")) && !name.contains("__") && sonics.size() < MOST_SONICS) {
                String place = name.substring(1);
                Map<Quantity, Variable> variables = new EnumMap<>(Quantity.class);
                root.variable(name).ifPresent(found -> variables.put(Quantity.U, found));
                root.variable("v" + place).ifPresent(found -> variables.put(Quantity.V, found));
                root.variable("w" + place).ifPresent(found -> variables.put(Quantity.W, found));
                if (variables.size() == 3 && (marked || HEIGHT.matcher(name).find())) {
                    root.variable("tc" + place).ifPresent(found -> variables.put(Quantity.TEMPERATURE, found));
                    root.anyOf("ldiag" + place, "diagbits" + place)
                            .ifPresent(found -> variables.put(Quantity.DIAGNOSTIC, found));
                    sonics.add(new IsfsSonic(variables));
                }
            }
        }
        return sonics;
    }

    Variable u() {
        return Objects.requireNonNull(variables.get(Quantity.U));
    }

    /** Metres above ground, from the attribute or else the name. */
    Optional<Double> height() throws IOException {
        double stated = u().attributes().number("height");
        if (Double.isNaN(stated)) {
            stated = Numbers.parse(u().attributes().text("height").replaceFirst("m$", ""));
        }
        Matcher named = HEIGHT.matcher(u().name());
        if (!Double.isFinite(stated) && named.find()) {
            stated = Double.parseDouble(named.group(1).replace('_', '.'));
        }
        return Optional.of(stated).filter(height -> height > 0 && height <= 2000);
    }

    /** The model that the attributes suggest. Most of ISFS's sonics are CSAT3s. */
    Model model() throws IOException {
        Attributes attributes = u().attributes();
        String text = (attributes.text("long_name") + " " + attributes.text("sensor_device")).toLowerCase(Locale.ROOT);
        if (text.contains("gill")) {
            return Model.GILL_WINDMASTER;
        }
        if (text.contains("metek")) {
            return Model.METEK_USONIC3;
        }
        if (text.contains("young")) {
            return Model.YOUNG_81000;
        }
        return text.contains("csat3b") ? Model.CSAT3B : Model.CSAT3;
    }
}
