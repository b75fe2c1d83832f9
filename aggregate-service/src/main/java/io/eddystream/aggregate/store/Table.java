package io.eddystream.aggregate.store;

import io.eddystream.schemas.Topic;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * The kinds of result. A constant and its {@link TableColumns} are the whole declaration of one kind. The store, the CSV file, the netCDF files, the API's path with its OpenAPI description, the live stream and the export all follow from it.
 */
@SuppressWarnings("ImmutableEnumChecker") // The lists cannot be modified, and the functions have no state.
public enum Table {
    EPSILON(
            'E',
            "Dissipation rates",
            List.of(Topic.EPSILON_SONIC, Topic.EPSILON_LIDAR),
            TableColumns.EPSILON,
            new NetcdfOptions(
                    "Turbulence dissipation rate",
                    "",
                    List.of("epsilon", "epsilon_low", "epsilon_high", "excluded", "warnings", "samples"))),

    WIND('W', "Wind profiles of lidars", List.of(Topic.WIND), TableColumns.WIND),

    FLUX('F', "Fluxes and stability from sonics", List.of(Topic.FLUX), TableColumns.FLUX),

    MOMENTS(
            'M',
            "Variances, scales and fluxes",
            List.of(Topic.MOMENTS),
            TableColumns.MOMENTS,
            new NetcdfOptions(
                    "Variances and other moments of turbulence",
                    "_moments",
                    List.of("excluded", "warnings", "samples"))),

    MIXING_HEIGHT(
            'H',
            "Mixing heights from lidars",
            List.of(Topic.MIXING_HEIGHT),
            TableColumns.MIXING_HEIGHT,
            new NetcdfOptions(
                    "Mixing height",
                    "_mixing-height",
                    List.of(
                            "mixing_height",
                            "mixing_height_low",
                            "mixing_height_high",
                            "status",
                            "excluded",
                            "warnings")));

    private static final List<Table> ALL = List.of(values());

    /** The topics that fill the tables. */
    public static final List<Topic> TOPICS =
            ALL.stream().flatMap(table -> table.topics.stream()).toList();

    private final char letter;
    private final String summary;
    private final List<Topic> topics;
    private final RecordMapping<?, ?> mapping;
    private final @Nullable NetcdfOptions netcdf;
    private final int excludedColumn;
    private final int mainValueColumn;

    /** A table without netCDF files. */
    Table(char letter, String summary, List<Topic> topics, RecordMapping<?, ?> mapping) {
        this(letter, summary, topics, mapping, null);
    }

    /**
     * @param letter stands for the table in stored keys. It must be an ASCII letter of its own, and must never change.
     * @param summary describes the table's path in OpenAPI
     */
    Table(
            char letter,
            String summary,
            List<Topic> topics,
            RecordMapping<?, ?> mapping,
            @Nullable NetcdfOptions netcdf) {
        this.letter = letter;
        this.summary = summary;
        this.topics = topics;
        this.mapping = mapping;
        this.netcdf = netcdf;
        this.excludedColumn =
                position(mapping.columns(), column -> column.name().equals(Column.EXCLUDED));
        this.mainValueColumn =
                position(mapping.columns(), column -> column.description().mainValue());
    }

    /** The table that a topic fills. The topic's name may have any prefix. */
    public static Table ofTopic(String name) {
        return find(table -> table.topics.stream().anyMatch(topic -> name.endsWith(topic.label())))
                .orElseThrow();
    }

    /** The table that has this {@link #label}. */
    public static Optional<Table> labelled(String label) {
        return find(table -> table.label().equals(label));
    }

    static Table ofLetter(char letter) {
        return find(table -> table.letter == letter).orElseThrow();
    }

    static Optional<Table> ofRecord(SpecificRecord record) {
        return find(table -> table.mapping.type().isInstance(record));
    }

    private static Optional<Table> find(Predicate<Table> test) {
        return ALL.stream().filter(test).findFirst();
    }

    /** The name of the table's CSV file, of its path in the API, and of its events in the live stream. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** What the table holds, in a few words. */
    public String summary() {
        return summary;
    }

    /** Whether each row belongs to a height. */
    public boolean hasHeights() {
        return mapping.height() != null;
    }

    /** Empty if the table is not written as netCDF. */
    public Optional<NetcdfOptions> netcdf() {
        return Optional.ofNullable(netcdf);
    }

    public List<? extends Column<?>> columns() {
        return mapping.columns();
    }

    /** The position in {@link #columns} of the column with this name. */
    public int column(String name) {
        int position = position(columns(), column -> column.name().equals(name));
        if (position < 0) {
            throw new IllegalArgumentException(label() + " has no column " + name);
        }
        return position;
    }

    char letter() {
        return letter;
    }

    RecordMapping<?, ?> mapping() {
        return mapping;
    }

    /** The position of the column {@code excluded}, or -1 if the table has none. */
    int excludedColumn() {
        return excludedColumn;
    }

    /** The position of the {@linkplain Column#mainValue main value}, or -1 if the table has none. */
    int mainValueColumn() {
        return mainValueColumn;
    }

    private static int position(List<? extends Column<?>> columns, Predicate<Column<?>> test) {
        return IntStream.range(0, columns.size())
                .filter(index -> test.test(columns.get(index)))
                .findFirst()
                .orElse(-1);
    }
}
