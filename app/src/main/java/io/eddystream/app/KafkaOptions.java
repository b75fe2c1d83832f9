package io.eddystream.app;

import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.platform.network.ConfigurationException;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.SaslConfigs;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.security.JaasContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a command that connects to a running Kafka cluster. */
public final class KafkaOptions {
    private static final String CLIENT_VARIABLE = "EDDYSTREAM_CLIENT_";

    @Option(
            names = "--kafka",
            paramLabel = "HOST:PORT",
            defaultValue = "${env:EDDYSTREAM_KAFKA:-127.0.0.1:9092}",
            description = "Kafka's bootstrap servers (or EDDYSTREAM_KAFKA).")
    private String address;

    @Option(
            names = "--prefix",
            paramLabel = "TEXT",
            defaultValue = "${env:EDDYSTREAM_PREFIX:-eddystream.}",
            description = "Put before every topic and group (or EDDYSTREAM_PREFIX).")
    private String prefix;

    @Option(
            names = "--kafka-config",
            paramLabel = "FILE",
            defaultValue = "${env:EDDYSTREAM_KAFKA_CONFIG}",
            description = "Any Kafka client settings, as a properties file. A variable such as"
                    + " EDDYSTREAM_CLIENT_SECURITY_PROTOCOL sets one too.")
    private @Nullable Path file;

    public KafkaSettings settings(Path stateDirectory) {
        if (!prefix.matches("[A-Za-z0-9._-]{0,100}")) {
            throw new ConfigurationException("--prefix can hold only ASCII letters, digits, '.', '_' and '-'");
        }
        if (!address.matches("\\S+:\\d{1,5}")) {
            throw new ConfigurationException("--kafka needs HOST:PORT, or several parted by commas");
        }
        Map<String, String> overrides = overrides();
        checkLogin(overrides.get(SaslConfigs.SASL_JAAS_CONFIG));
        return new KafkaSettings(address, prefix, stateDirectory, overrides);
    }

    /**
     * Checks the login setting before Kafka does, because Kafka's error message quotes the malformed word, which can be
     * the password.
     */
    private static void checkLogin(@Nullable String login) {
        try {
            if (login != null) {
                JaasContext.loadClientContext(Map.of(SaslConfigs.SASL_JAAS_CONFIG, new Password(login)));
            }
        } catch (IllegalArgumentException | KafkaException e) {
            throw new ConfigurationException(SaslConfigs.SASL_JAAS_CONFIG
                    + " is malformed; it should read: LoginModule required username=\"...\" password=\"...\";");
        }
    }

    private Map<String, String> overrides() {
        Map<String, String> overrides = new TreeMap<>();
        if (file != null) {
            Properties properties = new Properties();
            try (Reader reader = Files.newBufferedReader(file)) {
                properties.load(reader);
            } catch (IOException | IllegalArgumentException e) {
                throw new ConfigurationException(file + ": cannot be read as a UTF-8 properties file (" + e + ")");
            }
            properties.forEach((key, value) -> overrides.put(key.toString().replace("\uFEFF", ""), value.toString()));
        }
        System.getenv().forEach((name, value) -> {
            if (name.startsWith(CLIENT_VARIABLE)) {
                overrides.put(
                        name.substring(CLIENT_VARIABLE.length())
                                .toLowerCase(Locale.ROOT)
                                .replace('_', '.'),
                        value);
            }
        });
        return overrides;
    }
}
