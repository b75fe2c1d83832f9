package io.eddystream.platform.network;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The token that opens the API, and how a request offers one. */
public final class HttpToken {
    public static final String VARIABLE = "EDDYSTREAM_HTTP_TOKEN";

    private HttpToken() {}

    /** The one that this process was given. */
    public static Optional<String> ours() {
        return given(System.getenv(VARIABLE));
    }

    /** Without the line end that a secret from a file often has, and no header can carry. */
    static Optional<String> given(@Nullable String variable) {
        return Optional.ofNullable(variable).map(String::strip).filter(token -> !token.isEmpty());
    }

    /** What an Authorization header holds as a bearer's token or as the password of any user; else empty. */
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
