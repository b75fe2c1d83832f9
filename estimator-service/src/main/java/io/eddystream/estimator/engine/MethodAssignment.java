package io.eddystream.estimator.engine;

import io.eddystream.estimator.Estimator;
import io.eddystream.estimator.Input;
import io.eddystream.estimator.Reach;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.SettingsTimeline;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.Site;
import io.eddystream.platform.network.Span;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * One method, assigned to one instrument or to one level of sonics.
 *
 * @param number unique among the assignments of an application
 * @param subject the id of the instrument or the name of the level
 * @param instruments the instrument, or the level's booms
 * @param configs in order of time, covering all time
 * @param settings those that bear on its results
 * @param quotedSettings the same as its results quote them
 */
record MethodAssignment(
        int number,
        Phase phase,
        Site site,
        String subject,
        List<Instrument> instruments,
        Estimator estimator,
        List<Config> configs,
        SettingsTimeline settings,
        SettingsTimeline quotedSettings) {

    /** Assignments run in this order, since each phase can read what the one before it gives. */
    enum Phase {
        WIND,
        SAMPLES,
        LEVEL
    }

    /** How the method runs while one setup of the instrument is in force. */
    record Config(Span inForce, Setup setup, boolean runs, long period, Map<Input, Reach> reach, String constants) {
        /** The options that a method's results quote. Those of a further method come before those of its source. */
        String constantsOf(Method method) {
            return method.source().isEmpty()
                    ? constants
                    : (method.constants(setup.options(method)) + " " + constants).strip();
        }

        Reach samples() {
            return Objects.requireNonNull(reach.get(Input.SAMPLES));
        }

        /** The part of a period that this configuration applies to: all of it, unless the setup changes within it. */
        Span share(Span period) {
            return new Span(Math.max(period.start(), inForce.start()), Math.min(period.end(), inForce.end()));
        }
    }

    /** The name under which the assignment's state is stored. */
    String task() {
        return estimator.task();
    }

    /** Whether it gives the results of the method with this name. */
    boolean gives(String method) {
        return Catalogue.methodNames(estimator).contains(method);
    }

    Series series() {
        return new Series(site.id(), subject, task());
    }

    /** Settings without the exclusions, which a result shows as a reason. */
    static SettingsTimeline quoted(SettingsTimeline settings) {
        return settings.only(
                name -> !name.equals(SettingsTimeline.EXCLUDE) && !name.endsWith(':' + SettingsTimeline.EXCLUDE));
    }

    boolean reads(Input input) {
        return configs.stream().anyMatch(config -> config.reach().containsKey(input));
    }

    /** The furthest that a period reads samples under any setup. */
    Reach longestSampleReach() {
        return configs.stream()
                .map(Config::samples)
                .reduce(
                        Reach.PERIOD,
                        (a, b) -> new Reach(Math.max(a.before(), b.before()), Math.max(a.after(), b.after())));
    }

    Instrument instrument() {
        return instruments.get(0);
    }

    String windSource() {
        return Objects.requireNonNullElse(instrument().windFrom(), subject);
    }

    /** An upper bound on the time between any two things that one period reads. */
    long extent() {
        long extent = 0;
        for (Config config : configs) {
            for (Reach reach : config.reach().values()) {
                extent = Math.max(extent, config.period() + 2 * Math.max(reach.before(), reach.after()));
            }
        }
        return extent;
    }

    Config configAt(long time) {
        return configs.stream()
                .filter(t -> t.inForce().contains(time))
                .findFirst()
                .orElseThrow();
    }
}
