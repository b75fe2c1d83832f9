package io.eddystream.app.simulation;

import io.eddystream.simulator.files.Boom;
import io.eddystream.simulator.files.Device;
import io.eddystream.simulator.files.Halo;
import io.eddystream.simulator.files.MetStation;
import io.eddystream.simulator.files.Windcube;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The instruments that {@code simulate} is asked for. */
final class DeviceOptions {
    enum Choice {
        SONIC,
        MET,
        STARE,
        PROFILER,
        CONE,
        SECTOR;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    @Option(
            names = "--instruments",
            paramLabel = "NAME",
            split = ",",
            defaultValue = "sonic,met,stare,profiler",
            description = "Any of: ${COMPLETION-CANDIDATES}.")
    private List<Choice> chosen;

    @Option(
            names = "--gates",
            paramLabel = "N",
            description = "Gates of each lidar. Default: 20 for stare, 10 for profiler, 30 for cone and sector.")
    private @Nullable Integer gates;

    @Option(
            names = "--snr",
            paramLabel = "DB",
            description = "SNR at every gate. Default: about -9 dB nearby, fading with range.")
    private @Nullable Double snr;

    @Option(names = "--sonic-rate", paramLabel = "HZ", description = "The sonic's samples a second.")
    private int sonicRate = 20;

    @Option(names = "--sonic-height", paramLabel = "M", description = "The sonic's height.")
    private double sonicHeight = 100;

    @Option(names = "--gas-columns", description = "Add a gas analyser's columns to the sonic's table.")
    private boolean gasColumns;

    List<Device> devices() {
        OptionChecks.check("--gates", gates(1), 1, 1000);
        OptionChecks.check("--snr", Objects.requireNonNullElse(snr, 0.0), -60, 20);
        OptionChecks.check("--sonic-rate", sonicRate, 1, 100);
        OptionChecks.check("--sonic-height", sonicHeight, 0.5, 1000);
        return chosen.stream().distinct().map(this::device).toList();
    }

    private Device device(Choice choice) {
        String id = choice.toString();
        return switch (choice) {
            case SONIC -> sonic(Boom.of(id, sonicHeight, sonicRate));
            case MET -> new MetStation(id);
            case STARE -> signal(Halo.stare(id, 1, gates(20)));
            case PROFILER -> signal(Windcube.of(id, gates(10)));
            case CONE -> signal(Halo.cone(id, gates(30)));
            case SECTOR -> signal(Halo.sector(id, gates(30)));
        };
    }

    private int gates(int usual) {
        return Objects.requireNonNullElse(gates, usual);
    }

    private Boom sonic(Boom boom) {
        return gasColumns ? boom.withGasColumns() : boom;
    }

    private Halo signal(Halo halo) {
        return snr == null ? halo : halo.withSnr(snr, 0);
    }

    private Windcube signal(Windcube profiler) {
        return snr == null
                ? profiler
                : new Windcube(profiler.id(), profiler.lidar().withSnr(snr));
    }
}
