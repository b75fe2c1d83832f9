package io.eddystream.platform.kafka;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Properties;

/**
 * A file beside a service's stores that says what they belong to: the topics' ids, when each store was last up to date,
 * and the gaps that were reported. An entry that is missing or damaged counts as unknown.
 */
final class StateNotes {
    private final Path file;
    private final Properties entries = new Properties();

    StateNotes(Path stateDirectory, String service) {
        file = stateDirectory.resolve(service + ".properties");
        if (Files.exists(file)) {
            try (InputStream in = Files.newInputStream(file)) {
                entries.load(in);
            } catch (IllegalArgumentException damaged) {
                entries.clear();
            } catch (IOException e) {
                throw new UncheckedIOException("cannot read " + file, e);
            }
        }
    }

    Optional<String> text(String key) {
        return Optional.ofNullable(entries.getProperty(key));
    }

    OptionalLong number(String key) {
        return text(key).filter(text -> text.matches("\\d{1,18}")).stream()
                .mapToLong(Long::parseLong)
                .findFirst();
    }

    void put(String key, Object value) {
        entries.setProperty(key, value.toString());
    }

    synchronized void save() {
        Path part = file.resolveSibling(file.getFileName() + ".part");
        try {
            ByteArrayOutputStream text = new ByteArrayOutputStream();
            entries.store(text, null);
            Files.createDirectories(file.toAbsolutePath().getParent());
            Files.write(
                    part,
                    text.toByteArray(),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.TRUNCATE_EXISTING,
                    StandardOpenOption.SYNC);
            Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + file, e);
        }
    }
}
