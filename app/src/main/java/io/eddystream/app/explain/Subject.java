package io.eddystream.app.explain;

import io.eddystream.platform.methods.Method;
import io.eddystream.platform.methods.Methods;
import io.eddystream.platform.network.ConfigurationException;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.Site;
import io.eddystream.platform.network.Span;
import io.eddystream.platform.network.Spelling;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/**
 * A series of results that the network file gives.
 *
 * @param name the id of a sonic or a lidar, or the name of a level
 */
record Subject(Network network, Site site, String name, Method method) {
    /** @throws ConfigurationException that names what there is instead */
    static Subject of(Network network, String siteId, String name, String methodName, long time) {
        Site site = network.site(siteId)
                .orElseThrow(() -> new ConfigurationException(Spelling.unknown(
                        "site", siteId, network.sites().stream().map(Site::id).toList())));
        List<String> names = site.instruments().stream()
                .filter(instrument -> instrument.kind() != Kind.MET)
                .flatMap(instrument -> Stream.concat(Stream.of(instrument.id()), Stream.ofNullable(instrument.level())))
                .distinct()
                .toList();
        if (!names.contains(name)) {
            throw new ConfigurationException(
                    site.instrument(name).isPresent()
                            ? name
                                    + " is a weather station, which has no results of its own; the sonics, lidars and levels of "
                                    + siteId + " are: " + String.join(", ", names)
                            : Spelling.unknown("instrument", name, names));
        }
        List<Method> suited = Methods.ALL.stream()
                .filter(method -> method.suits(site.named(name).get(0).kind()))
                .toList();
        Method method = suited.stream()
                .filter(known -> known.name().equals(methodName))
                .findFirst()
                .orElseThrow(() -> new ConfigurationException(name + ": "
                        + Spelling.unknown(
                                "method",
                                methodName,
                                suited.stream().map(Method::name).toList())));
        Subject subject = new Subject(network, site, name, method);
        if (subject.instruments().stream()
                .allMatch(instrument -> instrument.files().isEmpty())) {
            throw new ConfigurationException(
                    subject + " has no 'files' in the network file, so there is nothing to read;"
                            + " for uploads, give it the folder of its kept uploads");
        }
        // A window can outlast the setup under which it starts.
        if (!subject.runs(method, time) && !subject.runs(method, time - Span.DAY)) {
            throw subject.switchedOff(time);
        }
        return subject;
    }

    /** The instrument, or the level's booms. */
    List<Instrument> instruments() {
        return site.named(name);
    }

    boolean isLevel() {
        return site.instrument(name).isEmpty();
    }

    boolean runs(Method asked, long time) {
        return instruments().stream().anyMatch(instrument -> instrument.at(time).runs(asked));
    }

    ConfigurationException switchedOff(long time) {
        String source = method.source()
                .map(other -> ", or " + other.name() + " which it follows from,")
                .orElse("");
        return new ConfigurationException("the network file switches " + method.name() + source + " off for " + this
                + " at " + Instant.ofEpochMilli(time) + "; the methods that are on: " + otherMethods(time));
    }

    /** The names of the other methods that run at a time. */
    String otherMethods(long time) {
        List<String> names = Methods.ALL.stream()
                .filter(other -> !other.equals(method) && runs(other, time))
                .map(Method::name)
                .toList();
        return names.isEmpty() ? "none" : String.join(", ", names);
    }

    @Override
    public String toString() {
        return site.id() + "/" + name;
    }
}
