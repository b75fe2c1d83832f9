package io.eddystream.aggregate.store;

import io.eddystream.schemas.Topic;
import java.util.List;
import java.util.Locale;

/** The four kinds of result. */
public enum Table {
    EPSILON,
    WIND,
    FLUX,
    MOMENTS;

    /** The topics that fill the tables. */
    public static final List<Topic> TOPICS =
            List.of(Topic.EPSILON_SONIC, Topic.EPSILON_LIDAR, Topic.WIND, Topic.FLUX, Topic.MOMENTS);

    /** The table that a topic fills, whatever its prefix. */
    public static Table ofTopic(String name) {
        Topic topic = TOPICS.stream()
                .filter(candidate -> name.endsWith(candidate.label()))
                .findFirst()
                .orElseThrow();
        return switch (topic) {
            case WIND -> WIND;
            case FLUX -> FLUX;
            case MOMENTS -> MOMENTS;
            default -> EPSILON;
        };
    }

    /** The name of its file and of its path in the API. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Stands for the table in stored keys. */
    char letter() {
        return name().charAt(0);
    }

    public List<? extends Column<?>> columns() {
        return switch (this) {
            case EPSILON -> Columns.EPSILON;
            case WIND -> Columns.WIND;
            case FLUX -> Columns.FLUX;
            case MOMENTS -> Columns.MOMENTS;
        };
    }

    /** The position in {@link #columns} of the one with this name. */
    public int column(String name) {
        List<? extends Column<?>> columns = columns();
        for (int i = 0; i < columns.size(); i++) {
            if (columns.get(i).name().equals(name)) {
                return i;
            }
        }
        throw new IllegalArgumentException(label() + " has no column " + name);
    }
}
