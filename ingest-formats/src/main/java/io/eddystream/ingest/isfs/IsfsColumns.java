package io.eddystream.ingest.isfs;

import io.eddystream.ingest.columns.Column;
import io.eddystream.ingest.columns.Quantity;
import io.eddystream.ingest.netcdf.Group;
import io.eddystream.ingest.netcdf.Variable;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.ingest.table.Cells;
import io.eddystream.ingest.table.TableHeader;
import io.eddystream.platform.network.CommonKeys;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.TableKeys;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The variables of an ISFS file as a table's columns: those of its sonics, and any other that the user names. */
final class IsfsColumns {
    private static final int MOST_SAMPLES = 1000;
    private static final int NAMES_SHOWN = 10;
    /** ISFS's flag is 1 for a bad sample, which a CSAT3's own word is not. This word is a fault of every model. */
    private static final double FAULT = -1;

    private final List<IsfsSonic> sonics;
    private final Reading reading;
    private final boolean survey;
    private final boolean geographic;
    private final List<Variable> variables = new ArrayList<>();
    private final List<Column> columns = new ArrayList<>();
    private final BitSet flags = new BitSet();
    private final SampleCells cells;
    private final Cells row = this::number;

    /**
     * The columns that one instrument reads.
     *
     * @param samples how many there are to each time
     */
    record Choice(TableHeader header, int samples) {
        String[] names() {
            return header.roles().values().stream()
                    .flatMap(List::stream)
                    .map(column -> header.columns().get(column).name())
                    .toArray(String[]::new);
        }
    }

    IsfsColumns(Group root, List<IsfsSonic> sonics, Reading reading) throws IOException {
        this.sonics = sonics;
        this.reading = reading;
        survey = reading.instrument().isEmpty();
        String axes = root.attributes().text(IsfsFormat.AXES);
        // ISFS's own software goes by the name of the data set where the attribute is absent.
        geographic = (axes.isEmpty() ? root.attributes().text("dataset") : axes)
                .toLowerCase(Locale.ROOT)
                .contains("geo");
        reading.description().fact(TableKeys.AXES.name(), geographic ? TableKeys.GEOGRAPHIC : axes);
        if (axes.isEmpty()
                && !geographic
                && reading.instrument().stream()
                        .allMatch(owner ->
                                owner.latest().settings().given(TableKeys.AXES).isEmpty())) {
            reading.problems()
                    .note(
                            Problem.WHOLE_FILE,
                            "the file does not name its axes, so they are taken as the sonic's; set 'axes: geographic'"
                                    + " if u points east");
        }
        for (IsfsSonic sonic : sonics) {
            for (Map.Entry<Quantity, Variable> role : sonic.variables().entrySet()) {
                flags.set(variables.size(), role.getKey() == Quantity.DIAGNOSTIC);
                add(role.getValue());
            }
        }
        for (Setup setup : reading.instrument().map(owner -> owner.setups()).orElse(List.of())) {
            for (String name :
                    setup.settings().given(TableKeys.COLUMNS).orElse(Map.of()).values()) {
                Optional<Variable> named = root.variable(name);
                if (named.isPresent() && columnOf(named.get()) < 0) {
                    add(named.get());
                }
            }
        }
        cells = new SampleCells(variables);
    }

    /** The sonic that the settings name; in a survey, all sonics at the rate of the fastest. */
    Choice choose(Settings settings) throws IOException {
        List<IsfsSonic> chosen = survey ? sonics : List.of(named(settings));
        Map<Quantity, List<Integer>> roles = new EnumMap<>(Quantity.class);
        for (IsfsSonic sonic : chosen) {
            sonic.variables()
                    .forEach((quantity, variable) -> roles.computeIfAbsent(quantity, none -> new ArrayList<>())
                            .add(columnOf(variable)));
        }
        Settings stated = geographic ? Settings.NONE.with(TableKeys.AXES, TableKeys.GEOGRAPHIC) : Settings.NONE;
        Optional<Double> height = chosen.get(0).height();
        if (geographic
                && settings.given(CommonKeys.AZIMUTH).isPresent()
                && settings.given(TableKeys.AXES).isEmpty()) {
            reading.problems().note(Problem.WHOLE_FILE, "the file's axes are geographic, so 'azimuth' is not used");
        }
        return new Choice(
                new TableHeader(
                        columns, roles, height.isPresent() ? stated.with(CommonKeys.HEIGHT, height.get()) : stated),
                chosen.stream().mapToInt(sonic -> sonic.u().rowLength()).max().orElseThrow());
    }

    /** The cells of one of the samples of a time. */
    Cells at(int time, int sample, int samples) {
        cells.moveTo(time, sample, samples);
        return row;
    }

    private double number(int column) {
        double value = cells.number(column);
        if (survey) {
            return cells.isFresh(column) ? value : Double.NaN;
        }
        return flags.get(column) && Math.abs(value) > 0 ? FAULT : value;
    }

    private IsfsSonic named(Settings settings) throws RefusedException {
        Map<String, String> given = settings.given(TableKeys.COLUMNS).orElse(Map.of());
        for (Quantity quantity :
                List.of(Quantity.U, Quantity.V, Quantity.W, Quantity.TEMPERATURE, Quantity.DIAGNOSTIC)) {
            String name = given.getOrDefault(quantity.label(), TableKeys.NO_COLUMN);
            int column = name.equals(TableKeys.NO_COLUMN)
                    ? -1
                    : TableHeader.of(columns).find(quantity.label(), name);
            for (IsfsSonic sonic : column < 0 ? List.<IsfsSonic>of() : sonics) {
                if (sonic.variables().containsValue(variables.get(column))) {
                    return sonic;
                }
            }
        }
        if (sonics.size() > 1) {
            throw new RefusedException("the file holds " + sonics.size()
                    + " sonics; name this one's u under 'columns': "
                    + sonics.stream()
                            .limit(NAMES_SHOWN)
                            .map(sonic -> Problem.quote(sonic.u().name()))
                            .collect(Collectors.joining(", ", "", sonics.size() > NAMES_SHOWN ? ", ..." : "")));
        }
        return sonics.get(0);
    }

    private void add(Variable variable) throws IOException {
        int rank = variable.shape().length;
        if (rank < 1 || rank > 2 || variable.rowLength() < 1 || variable.rowLength() > MOST_SAMPLES) {
            throw new RefusedException(Problem.quote(variable.name()) + " has the shape "
                    + Arrays.toString(variable.shape()) + ", not (time, sample) with up to " + MOST_SAMPLES
                    + " samples; a file with a dimension of stations must be split first");
        }
        variables.add(variable);
        columns.add(new Column(variable.name(), variable.attributes().text("units")));
    }

    private int columnOf(Variable variable) {
        return variables.stream().map(Variable::name).toList().indexOf(variable.name());
    }
}
