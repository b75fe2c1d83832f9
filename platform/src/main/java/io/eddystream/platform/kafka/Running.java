package io.eddystream.platform.kafka;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;

/** The services that run in this process. HTTP resources inject it to find their service. */
public final class Running implements AutoCloseable {
    private final List<Service> services = new CopyOnWriteArrayList<>();

    public <S extends Service> S add(S service) {
        services.add(service);
        return service;
    }

    public List<Service> all() {
        return List.copyOf(services);
    }

    /** The service of this type, if this process runs one. */
    public <S> Optional<S> find(Class<S> type) {
        return services.stream().filter(type::isInstance).map(type::cast).findFirst();
    }

    /** Closes the services in parallel, because each mostly waits for Kafka. */
    @Override
    public void close() {
        List<Thread> closing = services.stream()
                .map(service -> new Thread(service::close, "close-" + service.name()))
                .toList();
        services.clear();
        closing.forEach(Thread::start);
        try {
            for (Thread thread : closing) {
                thread.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
