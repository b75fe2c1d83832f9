package io.eddystream.app;

import static org.awaitility.Awaitility.await;

import io.eddystream.broker.EmbeddedBroker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** The packaged application, or another program, as a process of its own. Its output goes to a file. */
public final class Launched implements AutoCloseable {
    static final Path JAR = Path.of("target/eddystream.jar").toAbsolutePath();
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final List<String> command;
    private final Map<String, String> environment;
    private final Path log;
    private Process process;

    private Launched(Path folder, Map<String, String> environment, List<String> command) {
        this.command = command;
        this.environment = environment;
        try {
            this.log = Files.createTempFile(folder, "process", ".log");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        start();
    }

    /** Runs eddystream in the folder. If it serves HTTP, it does so on a free loopback port. */
    public static Launched eddystream(Path folder, Map<String, String> environment, String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                JAVA,
                "-Xmx768m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:SharedArchiveFile=" + JAR.resolveSibling("eddystream.jsa"),
                "-jar",
                JAR.toString()));
        command.addAll(List.of(arguments));
        Map<String, String> withPort = new HashMap<>(environment);
        withPort.put("EDDYSTREAM_PORT", String.valueOf(EmbeddedBroker.freePort()));
        return new Launched(folder, withPort, command);
    }

    static Launched program(Path folder, String... command) {
        return new Launched(folder, Map.of(), List.of(command));
    }

    /** Starts it, or starts it again with the same arguments and port. */
    void start() {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(log.getParent().toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        builder.environment().keySet().removeIf(name -> name.startsWith("EDDYSTREAM_"));
        builder.environment().putAll(environment);
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Without a slash at the end. */
    public String url() {
        return "http://127.0.0.1:" + environment.get("EDDYSTREAM_PORT");
    }

    public HttpResponse<String> get(String path, String... headers) throws IOException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url() + path));
        return send(headers.length == 0 ? request : request.headers(headers));
    }

    public static HttpResponse<String> send(HttpRequest.Builder request) throws IOException, InterruptedException {
        return HTTP.send(request.timeout(Subscriber.PATIENCE).build(), HttpResponse.BodyHandlers.ofString());
    }

    public Launched awaitReady() {
        await().atMost(Subscriber.PATIENCE)
                .pollInterval(Duration.ofMillis(250))
                .ignoreExceptionsInstanceOf(IOException.class)
                .until(() -> {
                    if (!process.isAlive()) {
                        throw new AssertionError("it has exited: " + output());
                    }
                    return get("/q/health/ready").statusCode() == 200;
                });
        return this;
    }

    public int exitStatus() throws InterruptedException {
        if (!process.waitFor(Subscriber.PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
            kill();
            throw new AssertionError("it did not exit: " + output());
        }
        return process.exitValue();
    }

    /** Standard output and standard error so far. */
    public String output() {
        try {
            return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** SIGTERM. */
    public void stop() throws InterruptedException {
        process.destroy();
        exitStatus();
    }

    /** SIGKILL. */
    void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
    }
}
