package io.eddystream.platform.network;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The token that gives access to the API, and how a request presents one. */
public final class HttpToken {
    public static final String VARIABLE = "EDDYSTREAM_HTTP_TOKEN";

    private HttpToken() {}

    /** The token that this process was given. */
    public static Optional<String> ours() {
        return given(System.getenv(VARIABLE));
    }

    /** The token without a final line end. A secret from a file often has one, and an HTTP header cannot. */
    static Optional<String> given(@Nullable String variable) {
        return Optional.ofNullable(variable).map(String::strip).filter(token -> !token.isEmpty());
    }

    /** The token in an Authorization header, as a bearer token or as the password of any user; otherwise empty. */
    public static String offered(@Nullable String authorization) {
        String[] parts =
                authorization == null ? new String[0] : authorization.strip().split(" +", 2);
        if (parts.length == 2 && parts[0].equalsIgnoreCase("Basic")) {
            try {
                String credentials = new String(Base64.getDecoder().decode(parts[1]), StandardCharsets.UTF_8);
                return credentials.substring(credentials.indexOf(':') + 1);
            } catch (IllegalArgumentException notBase64) {
                return "";
            }
        }
        return parts.length == 2 && parts[0].equalsIgnoreCase("Bearer") ? parts[1] : "";
    }
}
