package io.eddystream.app.calibrate;

import io.eddystream.platform.methods.LengthChoice;
import io.eddystream.platform.methods.LidarMethods;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.methods.Methods;
import io.eddystream.platform.methods.SonicMethods;
import io.eddystream.platform.methods.VarianceOptions;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The network that calibration runs. It has the sites with a sonic, each lidar repeated for every trial length, and
 * only the methods that calibration needs.
 *
 * @param trials how many lengths each lidar tries; 0 leaves the lidars out
 */
record TrialNetwork(Network original, int trials) {

    /** Marks the id of a lidar's copy. No id in a network file can contain it. */
    private static final String MARK = "@";

    List<Site> sites() {
        return original.sites().stream()
                .filter(site -> !site.instruments(Kind.SONIC).isEmpty())
                .toList();
    }

    List<Instrument> lidars(Site site) {
        return trials == 0 ? List.of() : site.instruments(Kind.LIDAR);
    }

    /**
     * The trial lengths in whole seconds, spaced logarithmically from the lidar's {@code min-length} to its
     * {@code max-length}.
     */
    int[] lengths(Instrument lidar) {
        Settings options = lidar.latest().options(LidarMethods.VARIANCE);
        double shortest = options.get(VarianceOptions.MIN_LENGTH);
        double ratio = options.get(VarianceOptions.MAX_LENGTH) / shortest;
        return IntStream.range(0, trials)
                .map(i -> (int) Math.round(shortest * Math.pow(ratio, i / (trials - 1.0))))
                .distinct()
                .toArray();
    }

    static String id(Instrument lidar, int length) {
        return lidar.id() + MARK + length;
    }

    Network build() {
        List<Site> sites = sites().stream()
                .map(site -> new Site(site.id(), site.settings(), instruments(site), site.stabilityFrom()))
                .toList();
        return new Network(original.directory(), original.name(), original.simulated(), sites);
    }

    private List<Instrument> instruments(Site site) {
        List<Instrument> instruments = new ArrayList<>(site.instruments(Kind.MET));
        for (Instrument sonic : site.instruments(Kind.SONIC)) {
            instruments.add(copy(sonic, sonic.id(), only(Kind.SONIC, SonicMethods.FLUX, SonicMethods.STRUCTURE)));
        }
        for (Instrument lidar : lidars(site)) {
            if (lidars(site).stream().anyMatch(other -> lidar.id().equals(other.windFrom()))) {
                instruments.add(copy(lidar, lidar.id(), only(Kind.LIDAR, LidarMethods.WIND)));
            }
            for (int length : lengths(lidar)) {
                Settings fixed = Settings.NONE
                        .with(VarianceOptions.SAMPLE_LENGTH, new LengthChoice(LengthChoice.Rule.FIXED, length))
                        .with(VarianceOptions.MIN_LENGTH, (double) length);
                Settings methods = only(Kind.LIDAR, LidarMethods.WIND, LidarMethods.VARIANCE)
                        .with(LidarMethods.VARIANCE.key(), fixed);
                instruments.add(copy(lidar, id(lidar, length), methods));
            }
        }
        return instruments;
    }

    private static Settings only(Kind kind, Method... wanted) {
        Settings methods = Settings.NONE;
        for (Method method : Methods.ALL) {
            if (method.suits(kind)) {
                methods = methods.with(
                        method.key(),
                        Settings.NONE.with(Method.ENABLED, List.of(wanted).contains(method)));
            }
        }
        return methods;
    }

    /** These options are merged into the instrument's own. */
    private static Instrument copy(Instrument from, String id, Settings methods) {
        List<Setup> setups = from.setups().stream()
                .map(setup -> new Setup(
                        setup.from(), setup.model(), setup.settings().with(Methods.key(from.kind()), methods)))
                .toList();
        return new Instrument(from.site(), id, from.files(), setups, from.level(), from.windFrom(), from.excluded());
    }
}
