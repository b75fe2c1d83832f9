package io.eddystream.platform.network;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Instruments that share their weather.
 *
 * @param settings see {@link SiteKeys}
 * @param stabilityFrom the sonic that the user named to classify the site
 */
public record Site(
        String id,
        Settings settings,
        List<Instrument> instruments,
        @Nullable String stabilityFrom) {

    public Optional<Instrument> instrument(String name) {
        return instruments.stream().filter(i -> i.id().equals(name)).findFirst();
    }

    public List<Instrument> instruments(Kind kind) {
        return instruments.stream().filter(i -> i.kind() == kind).toList();
    }

    /** The instrument with this id, or the sonics of the level with this name; empty if there is neither. */
    public List<Instrument> named(String name) {
        return instrument(name).map(List::of).orElseGet(() -> booms(name));
    }

    /** The sonics that are reported together under this name. */
    public List<Instrument> booms(String level) {
        return instruments.stream().filter(i -> level.equals(i.level())).toList();
    }

    /**
     * The sonics whose Obukhov length gives the site's stability class: the one named, or else the lowest, and then the
     * other sonics of its level. For each window the first that has a value is used, so a sonic in the tower's wake
     * leaves no gap.
     */
    public List<Instrument> stabilitySources() {
        Optional<Instrument> first = stabilityFrom != null
                ? instrument(stabilityFrom)
                : instruments(Kind.SONIC).stream().min(Comparator.comparingDouble(Site::height));
        return first.map(chosen -> chosen.level() == null
                        ? List.of(chosen)
                        : booms(chosen.level()).stream()
                                .sorted(Comparator.comparing(boom -> !boom.id().equals(chosen.id())))
                                .toList())
                .orElse(List.of());
    }

    private static double height(Instrument sonic) {
        return sonic.setups().get(0).settings().find(CommonKeys.HEIGHT).orElse(Double.MAX_VALUE);
    }
}
