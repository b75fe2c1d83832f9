package io.eddystream.estimator.engine;

import io.eddystream.estimator.Estimator;
import io.eddystream.estimator.Input;
import io.eddystream.estimator.Reach;
import io.eddystream.platform.methods.LidarMethods;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.methods.QcOptions;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.SettingsTimeline;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.Site;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Topic;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All the {@link MethodAssignment assignments} that a network gives one estimator application. */
public final class Catalogue {
    /** The period of a method that is turned off. It only withdraws earlier results, which needs no short periods. */
    private static final long PERIOD_WHEN_OFF = Span.HOUR;

    private final Network network;
    private final Kind kind;
    private final Map<String, List<MethodAssignment>> assignments = new HashMap<>();

    private final Predicate<String> published;
    private final Map<String, Estimator> byTask = new LinkedHashMap<>();

    private int count;

    public Catalogue(Network network, Kind kind, List<Estimator> estimators, Predicate<String> published) {
        List<String> tasks = estimators.stream().map(Estimator::task).toList();
        if (Set.copyOf(tasks).size() < tasks.size()) {
            throw new IllegalArgumentException("estimators of one task would withdraw each other's results: " + tasks);
        }
        this.network = network;
        this.kind = kind;
        this.published = published;
        estimators.forEach(estimator -> byTask.put(estimator.task(), estimator));
        for (Site site : network.sites()) {
            for (Instrument instrument : site.instruments(kind)) {
                for (Estimator estimator : estimators) {

                    // Other methods need the wind, also in an application that does not publish it.
                    if (publishes(estimator.task()) || isWind(estimator)) {
                        add(site, instrument, estimator);
                    }
                }
            }
        }
    }

    private void add(Site site, Instrument instrument, Estimator estimator) {
        boolean readsStability = configs(instrument, estimator).stream()
                .anyMatch(config -> config.reach().containsKey(Input.STABILITY));
        Function<Instrument, SettingsTimeline> settings = one -> SettingsTimeline.of(one)
                .withLinks(site, one)
                .ofMethod(methodNames(estimator).toArray(String[]::new))
                .only(name -> !name.equals(SettingsTimeline.STABILITY_FROM) || readsStability)
                .only(name -> !name.equals(SettingsTimeline.WIND_FROM) || !isWind(estimator));
        MethodAssignment.Phase phase = isWind(estimator) ? MethodAssignment.Phase.WIND : MethodAssignment.Phase.SAMPLES;
        add(phase, site, instrument.id(), estimator, settings.apply(instrument));
        String level = instrument.level();
        if (level != null && site.booms(level).get(0).id().equals(instrument.id())) {
            add(
                    MethodAssignment.Phase.LEVEL,
                    site,
                    level,
                    estimator,
                    SettingsTimeline.joined(
                            site.booms(level).stream().collect(Collectors.toMap(Instrument::id, settings))));
        }
    }

    private void add(
            MethodAssignment.Phase phase, Site site, String subject, Estimator estimator, SettingsTimeline settings) {
        List<Instrument> instruments = site.named(subject);
        assignments
                .computeIfAbsent(site.id() + '/' + subject, key -> new ArrayList<>())
                .add(new MethodAssignment(
                        count++,
                        phase,
                        site,
                        subject,
                        instruments,
                        estimator,
                        configs(instruments.get(0), estimator),
                        settings,
                        MethodAssignment.quoted(settings)));
    }

    private static List<MethodAssignment.Config> configs(Instrument instrument, Estimator estimator) {
        List<MethodAssignment.Config> configs = new ArrayList<>();
        List<Setup> setups = instrument.setups();
        for (int i = 0; i < setups.size(); i++) {
            Setup setup = setups.get(i);
            Span inForce = new Span(
                    setup.from(), i + 1 < setups.size() ? setups.get(i + 1).from() : Long.MAX_VALUE);
            boolean runs = setup.runs(estimator.method());
            Map<Input, Reach> reach = runs ? estimator.reach(setup) : Map.of(Input.SAMPLES, Reach.PERIOD);
            Objects.requireNonNull(reach.get(Input.SAMPLES), "every method reads samples");
            configs.add(new MethodAssignment.Config(
                    inForce,
                    setup,
                    runs,
                    runs ? estimator.period(setup) : PERIOD_WHEN_OFF,
                    reach,
                    constants(estimator.method(), setup)));
        }
        return configs;
    }

    private static String constants(Method method, Setup setup) {
        String screening = method.suits(Kind.SONIC) ? setup.qc().describe(QcOptions.SONIC_WINDOW) : "";
        return (method.constants(setup.options(method)) + " " + screening).strip();
    }

    /** The names of the estimator's own method and of its further ones. */
    static List<String> methodNames(Estimator estimator) {
        return Stream.concat(Stream.of(estimator.method()), estimator.furtherMethods().values().stream())
                .map(Method::name)
                .toList();
    }

    private static boolean isWind(Estimator estimator) {
        return estimator.method().name().equals(LidarMethods.WIND.name());
    }

    Network network() {
        return network;
    }

    Kind kind() {
        return kind;
    }

    /** The assignments for an instrument or a level. */
    List<MethodAssignment> of(String site, String subject) {
        return assignments.getOrDefault(site + '/' + subject, List.of());
    }

    /** The assignments for a site's instruments and levels. */
    List<MethodAssignment> of(Site site) {
        return site.instruments(kind).stream()
                .flatMap(instrument -> Stream.concat(Stream.of(instrument.id()), Stream.ofNullable(instrument.level())))
                .distinct()
                .flatMap(subject -> of(site.id(), subject).stream())
                .toList();
    }

    /** The assignments for an instrument or a level whose results of a method this application publishes. */
    List<MethodAssignment> publishing(String site, String subject, String method) {
        return of(site, subject).stream()
                .filter(assignment -> assignment.gives(method) && publishes(assignment.task()))
                .toList();
    }

    Optional<MethodAssignment> find(Series series) {
        return of(series.site(), series.subject()).stream()
                .filter(assignment -> assignment.task().equals(series.task()))
                .findFirst();
    }

    /** The instrument, of any kind, that is a series' subject. */
    Optional<Instrument> instrument(Series series) {
        return network.site(series.site()).flatMap(site -> site.instrument(series.subject()));
    }

    /** Whether the network file has a series' subject. */
    boolean has(Series series) {
        return network.site(series.site())
                .filter(site -> !site.named(series.subject()).isEmpty())
                .isPresent();
    }

    /** The tasks of all estimators. */
    Set<String> tasks() {
        return byTask.keySet();
    }

    String methodOf(String task) {
        Estimator estimator = byTask.get(task);
        return estimator == null ? task : estimator.method().name();
    }

    /** The method of a task's results on a topic. */
    String methodOf(String task, Topic topic) {
        Estimator estimator = byTask.get(task);
        return estimator == null ? task : estimator.methodOn(topic).name();
    }

    List<String> otherTasksOfMethod(String task) {
        return tasks().stream()
                .filter(other -> !other.equals(task) && methodOf(other).equals(methodOf(task)))
                .toList();
    }

    /** False where another application publishes the task's results. Here they then only feed other assignments. */
    boolean publishes(String task) {
        return published.test(methodOf(task));
    }
}
