package io.eddystream.platform.network;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Node;

/** Turns a YAML file, however an editor saved it, into a {@link Value}. It builds no objects that the file names. */
final class YamlDocument {
    private static final int MAX_BYTES = 16 << 20;
    private static final int MAX_ALIASES = 100_000;

    private YamlDocument() {}

    static Value read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new ConfigurationException(file + ": over 16 MB, which is too large for a network file");
            }
            return parse(file.toString(), decode(bytes));
        } catch (NoSuchFileException e) {
            throw new ConfigurationException(file + ": no such file");
        } catch (IOException e) {
            throw new ConfigurationException(file + ": cannot be read (" + e.getMessage() + ")");
        }
    }

    static Value parse(String file, String text) {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(MAX_BYTES);
        options.setMaxAliasesForCollections(MAX_ALIASES);
        options.setMergeOnCompose(true);
        try {
            String tidied = tidy(text);
            AliasCheck.run(file, new Yaml(options).parse(new StringReader(tidied)));
            Node root = new Yaml(options).compose(new StringReader(tidied));
            if (root == null) {
                throw new ConfigurationException(file + ": the file is empty; it needs 'sites'");
            }
            return new Value(file, "", root);
        } catch (MarkedYAMLException e) {
            Mark mark = e.getProblemMark() != null ? e.getProblemMark() : e.getContextMark();
            String hint = String.valueOf(e.getContext()).contains("alias")
                            || String.valueOf(e.getProblem()).contains("alias")
                    ? "; a pattern that starts with * needs quotes"
                    : "";
            throw new ConfigurationException(
                    file + ", line " + (mark.getLine() + 1) + ": not valid YAML: " + e.getProblem() + hint);
        } catch (YAMLException e) {
            throw new ConfigurationException(file + ": not valid YAML: " + e.getMessage());
        }
    }

    /**
     * Removes byte-order marks and end-of-file padding, and replaces the special spaces that come from copying a web
     * page.
     */
    private static String tidy(String text) {
        int end = text.length();
        while (end > 0 && (text.charAt(end - 1) == 0 || text.charAt(end - 1) == 0x1A)) {
            end--;
        }
        return text.substring(0, end).replace("\uFEFF", "").replace('\u00A0', ' ');
    }

    private static String decode(byte[] bytes) {
        if (bytes.length >= 2) {
            if ((bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) || (bytes[0] != 0 && bytes[1] == 0)) {
                return new String(bytes, StandardCharsets.UTF_16LE);
            }
            if ((bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) || (bytes[0] == 0 && bytes[1] != 0)) {
                return new String(bytes, StandardCharsets.UTF_16BE);
            }
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            // Ids are ASCII, so a wrong guess can only spoil a comment, a title or a name that then matches nothing.
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}
