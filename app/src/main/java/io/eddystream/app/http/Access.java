package io.eddystream.app.http;

import io.eddystream.platform.network.HttpToken;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A filter before every route. It requires the token if one is set, and refuses requests while the services start. */
@Singleton
public final class Access {

    private static final int PRIORITY = 300;
    private static final Set<String> HEALTH = Set.of("/q/health", "/q/health/live", "/q/health/ready");
    /**
     * The route of uploads. An upload uses its site's own token, which must not give access to the results of every
     * site.
     */
    private static final Pattern UPLOAD = Pattern.compile("/api/v1/sites/[^/;]+/instruments/[^/;]+/files(/[^/]*)?");
    /** The methods of that route for which ingest checks the site's token. Reading it needs the ordinary token. */
    private static final Set<HttpMethod> UPLOAD_METHODS = Set.of(HttpMethod.POST, HttpMethod.PUT, HttpMethod.DELETE);

    void register(@Observes Filters filters) {
        Optional<String> token = HttpToken.ours();
        filters.register(request -> guard(request, token), PRIORITY);
    }

    private static void guard(RoutingContext request, Optional<String> token) {
        String path = request.normalizedPath();
        HttpMethod method = request.request().method();
        boolean upload = UPLOAD_METHODS.contains(method) && UPLOAD.matcher(path).matches();
        request.response().putHeader("X-Content-Type-Options", "nosniff");
        if (token.isPresent()
                && !upload
                && !HEALTH.contains(path)
                && !presents(request.request().getHeader("Authorization"), token.get())) {
            // Basic lets a browser ask for the token, so the dashboard needs no login page.
            request.response().putHeader("WWW-Authenticate", "Basic realm=\"eddystream\"");
            refuse(request.response(), 401, "send the token as 'Authorization: Bearer TOKEN', or as the password");
        } else if (!HttpServer.isOpen() && path.startsWith("/api/")) {
            refuse(request.response().putHeader("Retry-After", "2"), 503, "the services are starting");
        } else {
            request.next();
        }
    }

    private static boolean presents(@Nullable String authorization, String token) {
        return MessageDigest.isEqual(
                HttpToken.offered(authorization).getBytes(StandardCharsets.UTF_8),
                token.getBytes(StandardCharsets.UTF_8));
    }

    private static void refuse(HttpServerResponse response, int status, String message) {
        response.setStatusCode(status)
                .putHeader("Content-Type", "application/json")
                .end("{\"error\":\"" + message + "\"}\n");
    }
}
