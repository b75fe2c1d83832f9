package io.eddystream.app;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** A proxy on loopback whose connections share one rate in each direction, as those of a modem do. */
final class SlowLink implements AutoCloseable {
    private static final int PACKET_BYTES = 512;

    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final Lock up = new ReentrantLock(true);
    private final Lock down = new ReentrantLock(true);
    private final int bitsPerSecond;

    SlowLink(int targetPort, int bitsPerSecond) throws IOException {
        this.bitsPerSecond = bitsPerSecond;
        threads.execute(() -> accept(targetPort));
    }

    String address() {
        return "127.0.0.1:" + server.getLocalPort();
    }

    private void accept(int targetPort) {
        try {
            while (!server.isClosed()) {
                Socket client = server.accept();
                Socket target = new Socket(InetAddress.getLoopbackAddress(), targetPort);
                sockets.addAll(List.of(client, target));
                threads.execute(() -> copy(client, target, up));
                threads.execute(() -> copy(target, client, down));
            }
        } catch (IOException closed) {
            // The test is over.
        }
    }

    private void copy(Socket from, Socket to, Lock direction) {
        try (from;
                to) {
            InputStream in = from.getInputStream();
            byte[] packet = new byte[PACKET_BYTES];
            for (int count = in.read(packet); count >= 0; count = in.read(packet)) {
                direction.lock();
                try {
                    TimeUnit.MICROSECONDS.sleep(8_000_000L * count / bitsPerSecond);
                } finally {
                    direction.unlock();
                }
                to.getOutputStream().write(packet, 0, count);
            }
        } catch (IOException | InterruptedException closed) {
            // One end has hung up, and so does the other now.
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
        threads.shutdownNow();
        for (Socket socket : sockets) {
            socket.close();
        }
    }
}
