package io.eddystream.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.yaml.snakeyaml.Yaml;

/**
 * The services of docker-compose.yml as plain processes. Their commands and environment are read from that file; only
 * what Docker would supply is replaced: the volumes by folders, and the addresses by loopback.
 */
final class Deployment implements AutoCloseable {
    static final List<String> SERVICES = List.of("ingest", "qc", "estimator", "aggregate");

    private final Path folder;
    private final String kafka;
    private final Map<String, String> extraEnvironment;
    private final Map<String, Map<String, Object>> compose;
    private final List<Launched> launched = new ArrayList<>();
    private final Map<String, Launched> first = new HashMap<>();

    /** The volumes are the folder's subfolders of the same names. */
    Deployment(Path folder, String kafka, Map<String, String> extraEnvironment) throws IOException {
        this.folder = folder;
        this.kafka = kafka;
        this.extraEnvironment = extraEnvironment;
        Map<String, Map<String, Map<String, Object>>> file =
                new Yaml().load(Files.readString(Path.of("../docker-compose.yml")));
        this.compose = file.get("services");
    }

    Deployment startAll() {
        SERVICES.forEach(this::start);
        first.values().forEach(Launched::awaitReady);
        return this;
    }

    /** Starts one more instance. */
    Launched start(String service, String... moreArguments) {
        Map<String, Object> definition = compose.get(service);
        Map<String, String> environment = new HashMap<>();
        ((Map<?, ?>) definition.get("environment"))
                .forEach((name, value) -> environment.put(name.toString(), local(definition, value)));
        assertThat(((Map<?, ?>) compose.get("kafka").get("environment")).get("KAFKA_ADVERTISED_LISTENERS"))
                .asString()
                .contains("://" + environment.put("EDDYSTREAM_KAFKA", kafka));
        assertThat(definition.get("healthcheck").toString())
                .contains(":" + environment.get("EDDYSTREAM_PORT") + "/q/health/ready");
        environment.put("EDDYSTREAM_LISTEN", "127.0.0.1");
        environment.putAll(extraEnvironment);
        Stream<String> command = ((List<?>) definition.get("command")).stream().map(word -> local(definition, word));
        Launched instance = Launched.eddystream(
                folder,
                environment,
                Stream.concat(command, Stream.of(moreArguments)).toArray(String[]::new));
        launched.add(instance);
        first.putIfAbsent(service, instance);
        return instance;
    }

    /** A value with its variables unset, and its path moved from a volume's mount point to that volume's folder. */
    private String local(Map<String, Object> definition, Object value) {
        String text = value.toString().replaceAll("\\$\\{\\w+:-(.*?)}", "$1");
        for (Object volume : (List<?>) definition.get("volumes")) {
            String[] parts = volume.toString().split(":");
            if (text.startsWith(parts[1])) {
                return folder.resolve(parts[0]) + text.substring(parts[1].length());
            }
        }
        assertThat(text).as("a path outside every volume").doesNotStartWith("/");
        return text;
    }

    /** The instance that was started first. */
    Launched service(String name) {
        return first.get(name);
    }

    String output() {
        return String.join("\n-----\n", launched.stream().map(Launched::output).toList());
    }

    @Override
    public void close() {
        launched.forEach(Launched::close);
    }
}
