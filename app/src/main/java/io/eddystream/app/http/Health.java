package io.eddystream.app.http;

import io.eddystream.platform.kafka.Service;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Predicate;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;

/** Liveness and readiness of this process's services. */
@Singleton
public final class Health {
    @Produces
    @Singleton
    @Liveness
    HealthCheck live() {
        return () -> check("alive", Service::live, true);
    }

    @Produces
    @Singleton
    @Readiness
    HealthCheck ready() {
        return () -> check("working", Service::ready, HttpServer.isOpen());
    }

    private static HealthCheckResponse check(String name, Predicate<Service> test, boolean precondition) {
        List<Service> services = HttpServer.services().all();
        HealthCheckResponseBuilder response = HealthCheckResponse.named(name);
        services.forEach(service -> response.withData(service.name(), test.test(service)));
        return response.status(precondition && services.stream().allMatch(test)).build();
    }
}
