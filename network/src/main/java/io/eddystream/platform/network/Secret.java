package io.eddystream.platform.network;

import java.util.List;
import java.util.Optional;

/** A token, given in the network file directly or as {@code {env: NAME}}. It never appears in a message. */
public final class Secret {
    public static final int MIN_LENGTH = 16;

    private final String text;
    private final boolean inEnvironment;

    private Secret(String text, boolean inEnvironment) {
        this.text = text;
        this.inEnvironment = inEnvironment;
    }

    static Secret parse(Value value) {
        if (value.isMap()) {
            value.entries(List.of("env"));
            return new Secret(value.required("env").text(), true);
        }
        if (!isFit(value.text())) {
            throw value.error("needs at least " + MIN_LENGTH + " ASCII characters and no blanks, or {env: NAME}");
        }
        return new Secret(value.text(), false);
    }

    /** The token; empty if its environment variable is not set in this process, or is too short. */
    public Optional<String> reveal() {
        return Optional.ofNullable(inEnvironment ? System.getenv(text) : text)
                .map(String::strip)
                .filter(Secret::isFit);
    }

    private static boolean isFit(String token) {
        return token.length() >= MIN_LENGTH && token.chars().allMatch(c -> c > ' ' && c <= '~');
    }

    @Override
    public String toString() {
        return "(secret)";
    }
}
