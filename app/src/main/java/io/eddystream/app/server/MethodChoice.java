package io.eddystream.app.server;

import io.eddystream.estimator.EstimatorOptions;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.methods.Methods;
import io.eddystream.platform.methods.MixingHeightMethod;
import io.eddystream.platform.network.ConfigurationException;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Spelling;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.Option;

/** The options that divide the methods among estimator applications. */
final class MethodChoice {
    @Option(
            names = "--only",
            paramLabel = "METHOD",
            description = "estimator: run just this method, as an application of its own.")
    private @Nullable String only;

    @Option(
            names = "--except",
            paramLabel = "METHOD",
            split = ",",
            showDefaultValue = Visibility.NEVER,
            description = "estimator: leave these methods to applications started with --only.")
    private List<String> except = new ArrayList<>();

    @Option(names = "--kind", paramLabel = "KIND", description = "estimator: only sonic, or only lidar.")
    private @Nullable Kind kind;

    /** The applications to start. */
    List<Kind> kinds() {
        List<String> known = Methods.ALL.stream().map(Method::name).distinct().toList();
        Stream.concat(Stream.ofNullable(only), except.stream())
                .filter(name -> !known.contains(name))
                .forEach(name -> {
                    throw new ConfigurationException(Spelling.unknown("method", name, known));
                });
        if (Stream.concat(Stream.ofNullable(only), except.stream()).anyMatch(MixingHeightMethod.LIDAR.name()::equals)) {
            throw new ConfigurationException(
                    "mixing-height runs in the application that runs probe-fit; name that instead");
        }
        List<Kind> kinds = Stream.of(Kind.SONIC, Kind.LIDAR)
                .filter(candidate -> kind == null || kind == candidate)
                .filter(candidate -> Methods.ALL.stream()
                        .anyMatch(m -> m.suits(candidate) && m.source().isEmpty() && chosen(m.name())))
                .toList();
        if (kinds.isEmpty()) {
            throw new ConfigurationException("--only, --except and --kind leave no method to run");
        }
        return kinds;
    }

    private boolean chosen(String method) {
        return (only == null || only.equals(method)) && !except.contains(method);
    }

    EstimatorOptions options(Duration horizon) {
        return new EstimatorOptions(only == null ? "" : only, this::chosen, horizon);
    }

    /** Keeps the state of different applications in different folders. */
    String folderSuffix() {
        return (kind == null ? "" : "-" + kind.name().toLowerCase(Locale.ROOT)) + (only == null ? "" : "-" + only);
    }
}
