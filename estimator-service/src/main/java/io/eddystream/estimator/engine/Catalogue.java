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
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.Site;
import io.eddystream.platform.network.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** All the {@link MethodAssignment assignments} that a network gives one estimator application. */
public final class Catalogue {
    /** The period of a method that is turned off. It only withdraws earlier results, which needs no short periods. */
    private static final long PERIOD_WHEN_OFF = Span.HOUR;

    private final Network network;
    private final Kind kind;
    private final Map<String, List<MethodAssignment>> assignments = new HashMap<>();
    private int count;

    public Catalogue(Network network, Kind kind, List<Estimator> estimators, Predicate<String> published) {
        List<String> tasks = estimators.stream().map(Estimator::task).toList();
        if (Set.copyOf(tasks).size() < tasks.size()) {
            throw new IllegalArgumentException("estimators of one task would withdraw each other's results: " + tasks);
        }
        this.network = network;
        this.kind = kind;
        for (Site site : network.sites()) {
            for (Instrument instrument : site.instruments(kind)) {
                for (Estimator estimator : estimators) {
                    boolean publishes = published.test(estimator.method().name());
                    // Other methods need the wind, also in an application that does not publish it.
                    if (publishes || isWind(estimator)) {
                        add(site, instrument, estimator, publishes);
                    }
                }
            }
        }
    }

    private void add(Site site, Instrument instrument, Estimator estimator, boolean publishes) {
        List<MethodAssignment.Config> configs = configs(instrument, estimator);
        MethodAssignment.Phase phase = isWind(estimator) ? MethodAssignment.Phase.WIND : MethodAssignment.Phase.SAMPLES;
        add(new MethodAssignment(
                count++, phase, site, instrument.id(), List.of(instrument), estimator, configs, publishes));
        String level = instrument.level();
        if (level != null && site.booms(level).get(0).id().equals(instrument.id())) {
            add(new MethodAssignment(
                    count++,
                    MethodAssignment.Phase.LEVEL,
                    site,
                    level,
                    site.booms(level),
                    estimator,
                    configs,
                    publishes));
        }
    }

    private void add(MethodAssignment assignment) {
        assignments
                .computeIfAbsent(assignment.site().id() + '/' + assignment.subject(), key -> new ArrayList<>())
                .add(assignment);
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

    Optional<MethodAssignment> find(String site, String subject, String task) {
        return of(site, subject).stream().filter(d -> d.task().equals(task)).findFirst();
    }
}
