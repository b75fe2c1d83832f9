package io.eddystream.aggregate.store;

import io.eddystream.turbulence.statistics.Mean;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A numeric column of a table, as the analyses see it.
 *
 * @param column its position in {@link Table#columns}
 */
public record Quantity(Table table, int column, String name, Scale scale, Coding coding) {
    /** In order of table and column. */
    public static final List<Quantity> ALL = Arrays.stream(Table.values())
            .flatMap(table -> IntStream.range(0, table.columns().size())
                    .filter(column -> isNumeric(table.columns().get(column)))
                    .mapToObj(column -> declared(table, column)))
            .toList();

    public static final Quantity EPSILON = of(Table.EPSILON, "epsilon");

    private static boolean isNumeric(Column<?> column) {
        return column.type() == Column.Type.NUMBER || column.type() == Column.Type.INTEGER;
    }

    private static Quantity declared(Table table, int position) {
        Column<?> column = table.columns().get(position);
        Scale scale = Scale.of(column);
        Coding coding = scale == Scale.ANGLE ? Coding.ANGLE : Coding.FLOATING;
        if (column.description().unit().equals(ColumnUnit.M2_PER_S3)) {
            coding = Coding.LOGARITHMIC;
        } else if (table == Table.EPSILON && column.name().equals("edr")) {
            coding = Coding.CUBE_ROOT;
        }
        return new Quantity(table, position, column.name(), scale, coding);
    }

    public static Optional<Quantity> find(Table table, String name) {
        return ALL.stream()
                .filter(quantity -> quantity.table == table && quantity.name.equals(name))
                .findFirst();
    }

    public static Quantity of(Table table, String name) {
        return find(table, name)
                .orElseThrow(() -> new IllegalArgumentException(table.label() + " has no numeric column " + name));
    }

    /** {@code table.column} */
    public String label() {
        return table.label() + '.' + name;
    }

    public ColumnDescription description() {
        return table.columns().get(column).description();
    }

    /** The quantity whose digests it is read from: ε for EDR, and otherwise itself. */
    public Quantity source() {
        return coding == Coding.CUBE_ROOT ? EPSILON : this;
    }

    /** Whether a window without a value can have a {@link Bound}. */
    public boolean hasBounds() {
        return table == Table.MIXING_HEIGHT && name.equals("mixing_height");
    }

    /** Whether its table has the wind by which climatologies can be binned. */
    public boolean hasWind() {
        return find(table, "wind_speed").isPresent();
    }

    /** Whether the ratio of two values has a meaning. */
    public boolean hasRatios() {
        return (scale == Scale.LOG || scale == Scale.LINEAR)
                && !description().unit().equals(ColumnUnit.DECIBELS);
    }

    /** How it is averaged over time. The Obukhov length passes through infinity in neutral air, so 1 / L is averaged. */
    public Mean mean() {
        return scale == Scale.ANGLE ? Mean.CIRCULAR : name.equals("obukhov_length") ? Mean.HARMONIC : Mean.ARITHMETIC;
    }

    /** The terms of its {@link #mean}. */
    public MeanTerms meanTerms() {
        return MeanTerms.of(coding, mean());
    }

    /** The terms of the mean that suits a cell of a plot, which on a logarithmic scale is the geometric mean. */
    public MeanTerms plotTerms() {
        return MeanTerms.of(coding, scale == Scale.LOG ? Mean.GEOMETRIC : mean());
    }
}
