package io.eddystream.app.export;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.eddystream.aggregate.export.Destination;
import io.eddystream.platform.files.DraftFile;
import io.eddystream.platform.network.ConfigurationException;
import io.eddystream.platform.network.HttpToken;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Fetches the zip of a running network's files. Nothing is unpacked unless all of it has arrived. */
final class Download {
    private static final int CONNECT_MILLIS = 10_000;
    private static final int SILENCE_MILLIS = 300_000;
    private static final int TRIES = 15;
    private static final long RETRY_MILLIS = 2000;
    private static final int LONGEST_ERROR = 4096;

    private final String base;
    private final URI address;
    private final String token;

    Download(String url, Map<String, List<String>> filters, @Nullable String token) {
        this.base = url.replaceFirst("/?(#.*)?$", "");
        this.address = address(base, filters);
        this.token = token == null ? "" : token;
        if (this.token.chars().anyMatch(Character::isISOControl)) {
            throw new ConfigurationException(HttpToken.VARIABLE + " holds a line break or another control character");
        }
    }

    private static URI address(String base, Map<String, List<String>> filters) {
        String query = filters.entrySet().stream()
                .map(filter -> filter.getKey() + "="
                        + URLEncoder.encode(String.join(",", filter.getValue()), StandardCharsets.UTF_8))
                .collect(Collectors.joining("&"));
        // The refusal does not repeat the address, which may hold a password.
        String wanted = "--url must be like http://HOST:PORT, without a password or a query";
        try {
            URI uri = new URI(base);
            if (!base.matches("https?://.*")
                    || uri.getHost() == null
                    || uri.getUserInfo() != null
                    || uri.getQuery() != null) {
                throw new ConfigurationException(wanted);
            }
            return new URI(base + "/api/v1/export?" + query);
        } catch (URISyntaxException e) {
            throw new ConfigurationException(wanted);
        }
    }

    /** @param scratch an empty draft, which takes the zip */
    void unpack(DraftFile scratch, Destination destination) throws IOException, InterruptedException {
        fetch(scratch);
        try (ZipFile zip = new ZipFile(scratch.path().toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                destination.put(entry.getName(), out -> {
                    try (InputStream in = zip.getInputStream(entry)) {
                        in.transferTo(out);
                    }
                });
            }
        } catch (ZipException e) {
            throw new IOException(base + " sent no whole zip file; is it an eddystream dashboard?", e);
        }
    }

    private void fetch(DraftFile file) throws IOException, InterruptedException {
        HttpURLConnection connection = request();
        for (int tries = 1;
                tries < TRIES && connection.getResponseCode() == HttpURLConnection.HTTP_UNAVAILABLE;
                tries++) {
            connection.disconnect();
            Thread.sleep(RETRY_MILLIS);
            connection = request();
        }
        int status = connection.getResponseCode();
        if (status == HttpURLConnection.HTTP_UNAUTHORIZED) {
            throw new ConfigurationException(
                    base + " asks for a token; set " + HttpToken.VARIABLE + " to the one it was given");
        } else if (status != HttpURLConnection.HTTP_OK) {
            String refusal = base + " answered " + status + explanation(connection);
            if (status < HttpURLConnection.HTTP_INTERNAL_ERROR) {
                throw new ConfigurationException(refusal);
            }
            throw new IOException(refusal);
        }
        HttpURLConnection answered = connection;
        file.write(out -> {
            try (InputStream in = answered.getInputStream()) {
                in.transferTo(out);
            } catch (IOException e) {
                throw new UncheckedIOException("the transfer from " + base + " broke off, and nothing was written", e);
            }
        });
    }

    /** Sends the request. It uses the older HTTP client, because that one also detects a response body that stalls. */
    private HttpURLConnection request() throws IOException {
        HttpURLConnection connection = (HttpURLConnection) address.toURL().openConnection(Proxy.NO_PROXY);
        connection.setConnectTimeout(CONNECT_MILLIS);
        connection.setReadTimeout(SILENCE_MILLIS);
        connection.setInstanceFollowRedirects(false);
        connection.setRequestProperty("Accept", "*/*");
        if (!token.isEmpty()) {
            connection.setRequestProperty("Authorization", "Bearer " + token);
        }
        try {
            connection.getResponseCode();
            return connection;
        } catch (IOException e) {
            throw new IOException(
                    "nothing answers at " + base + "; give a running network's --url, or a --network file to process",
                    e);
        }
    }

    private static String explanation(HttpURLConnection connection) {
        try (InputStream in = Objects.requireNonNullElse(connection.getErrorStream(), InputStream.nullInputStream())) {
            String error = new ObjectMapper()
                    .readTree(in.readNBytes(LONGEST_ERROR))
                    .path("error")
                    .asText();
            return error.isEmpty() ? "" : ": " + error;
        } catch (IOException notOurs) {
            return "";
        }
    }
}
