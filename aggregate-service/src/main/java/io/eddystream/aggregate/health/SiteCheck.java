package io.eddystream.aggregate.health;

import io.eddystream.aggregate.store.Period;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Site;
import io.eddystream.platform.network.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Runs the checks on the instruments of one site, and ranks what they find. */
final class SiteCheck {
    private final GaugeCheck gauges;
    private final boolean liveSite;
    private final long now;

    private SiteCheck(List<InstrumentView> views, long now) {
        this.gauges = new GaugeCheck(
                views.stream().filter(view -> !view.arrivals().isEmpty()).toList());
        this.liveSite = views.stream().anyMatch(view -> DeliveryCheck.isRecent(view, now));
        this.now = now;
    }

    /**
     * The findings by instrument. Each has at least one, and the first gives its state.
     *
     * @param views of all the site's instruments
     */
    static Map<String, List<Finding>> of(Site site, List<InstrumentView> views, long now) {
        SiteCheck check = new SiteCheck(views, now);
        Map<String, List<Finding>> findings = new LinkedHashMap<>();
        views.forEach(view -> findings.put(view.instrument().id(), check.findings(view)));
        noteLostStability(site, findings);
        return findings;
    }

    private List<Finding> findings(InstrumentView view) {
        List<Finding> found = new ArrayList<>();
        Optional<Span> exclusion = Span.joined(view.instrument().excluded()).stream()
                .filter(span -> span.contains(now))
                .findFirst();
        if (exclusion.isPresent()) {
            long end = exclusion.get().end();
            String until = end >= Span.ALWAYS.end() ? "with no end" : "until " + Finding.time(end);
            found.add(new Finding(State.EXCLUDED, "operator", "the network file excludes it " + until, ""));
            return found;
        }
        if (view.arrivals().isEmpty()) {
            found.add(FileCheck.ofNothing(view));
            return found;
        }
        DeliveryCheck delivery = new DeliveryCheck(view, now);
        Optional<Finding> outOfDate = delivery.outOfDate(liveSite);
        boolean silent =
                outOfDate.filter(finding -> finding.state() == State.SILENT).isPresent();
        Optional<Finding> files = FileCheck.of(view, silent, now);
        boolean station = view.instrument().kind() == Kind.MET;

        files.filter(refusal -> silent).ifPresent(found::add);
        outOfDate.ifPresent(found::add);
        delivery.clock().ifPresent(found::add);
        (station ? gauges.of(view) : SampleCheck.of(view).map(fault -> unlessRain(view, fault))).ifPresent(found::add);
        if (found.isEmpty() && !station) {
            ResultCheck.of(view, now).ifPresent(found::add);
        }
        files.filter(problem -> !silent).ifPresent(found::add);
        if (found.isEmpty()) {
            found.add(delivery.sound());
        }
        // An archive stays one, whatever is wrong in its last data.
        found.sort(Comparator.comparing(finding -> !finding.state().isFault() && finding.state() != State.ARCHIVE));
        return found;
    }

    /** Drops on the transducers or the window spoil the samples of a sound instrument. Ice shows once the rain ends. */
    private Finding unlessRain(InstrumentView view, Finding fault) {
        return gauges.rains(new Period(view.end() - SampleCheck.RECENT, view.end() + SampleCheck.RECENT))
                ? new Finding(State.WEATHER, "rain", "it rains, and " + fault.text(), "")
                : fault;
    }

    /** Lidars still give ε without the site's stability, so its loss is no fault of theirs. */
    private static void noteLostStability(Site site, Map<String, List<Finding>> findings) {
        List<String> sources =
                site.stabilitySources().stream().map(Instrument::id).toList();
        boolean lost = !sources.isEmpty()
                && sources.stream()
                        .allMatch(id -> stopsStability(
                                Objects.requireNonNull(findings.get(id)).get(0)));
        if (!lost) {
            return;
        }
        String names = String.join(" and ", sources);
        for (Instrument lidar : site.instruments(Kind.LIDAR)) {
            List<Finding> own = Objects.requireNonNull(findings.get(lidar.id()));
            if (own.get(0).state() == State.OK) {
                String text = "the site has no stability class from " + names + ", so its methods use their defaults";
                own.removeIf(finding -> finding.cause().equals(DeliveryCheck.SOUND));
                own.add(0, new Finding(State.OK, "no-stability", text, names + ", or set 'stability-from'"));
            }
        }
    }

    /** Damaged files still give most of their samples. */
    private static boolean stopsStability(Finding finding) {
        return finding.state().isFault() && !finding.cause().equals("files-damaged");
    }
}
