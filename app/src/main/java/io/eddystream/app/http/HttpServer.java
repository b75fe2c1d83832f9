package io.eddystream.app.http;

import io.eddystream.app.Logging;
import io.eddystream.platform.kafka.Running;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.concurrent.CompletableFuture;

/** Starts Quarkus, which can happen once in a process, and gives its resources the running services. */
@Singleton
public final class HttpServer implements QuarkusApplication {
    private static final Running SERVICES = new Running();
    private static final CompletableFuture<Void> LISTENING = new CompletableFuture<>();
    private static volatile boolean servicesStarted;

    /** Starts in the background. Until {@link #open} is called, the API answers 503. */
    public static CompletableFuture<Void> start(Endpoint endpoint) {
        System.setProperty("quarkus.http.host", endpoint.address().getHostAddress());
        System.setProperty("quarkus.http.port", String.valueOf(endpoint.port()));
        Thread quarkus = new Thread(
                () -> Quarkus.run(
                        HttpServer.class,
                        (status, fault) -> LISTENING.completeExceptionally(
                                new IllegalStateException("HTTP did not start", fault))),
                "http");
        quarkus.setDaemon(true);
        quarkus.start();
        return LISTENING;
    }

    /** The services that resources and health checks see. */
    public static Running services() {
        return SERVICES;
    }

    public static void open() {
        servicesStarted = true;
    }

    static boolean isOpen() {
        return servicesStarted;
    }

    @Produces
    @Singleton
    Running running() {
        return SERVICES;
    }

    @Override
    public int run(String... arguments) {
        Logging.setLevels();
        LISTENING.complete(null);
        Quarkus.waitForExit();
        return 0;
    }
}
