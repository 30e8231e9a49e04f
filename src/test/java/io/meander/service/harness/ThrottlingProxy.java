package io.meander.service.harness;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** A TCP proxy on loopback that can slow down or hold up what is sent to the server. Each connection has the full rate. */
public final class ThrottlingProxy implements AutoCloseable {
    private static final int CHUNK = 64 << 10;

    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final AtomicLong carried = new AtomicLong();
    private volatile long bytesPerSecond = Long.MAX_VALUE;

    public ThrottlingProxy(int serverPort) throws IOException {
        threads.submit(() -> {
            while (true) {
                Socket client = listener.accept();
                threads.submit(() -> connect(client, serverPort));
            }
        });
    }

    public int port() {
        return listener.getLocalPort();
    }

    /** At 0, nothing passes. */
    public void setRate(long bytesPerSecond) {
        this.bytesPerSecond = bytesPerSecond;
        carried.set(0);
    }

    /** Whether it has forwarded that many bytes since the rate was set. */
    public boolean hasCarried(long bytes) {
        return carried.get() >= bytes;
    }

    private Void connect(Socket client, int serverPort) throws IOException, InterruptedException {
        try (client;
                Socket server = new Socket(InetAddress.getLoopbackAddress(), serverPort)) {
            client.setTcpNoDelay(true);
            server.setTcpNoDelay(true);
            threads.submit(() -> {
                try (client) {
                    return server.getInputStream().transferTo(client.getOutputStream());
                }
            });
            forward(client.getInputStream(), server.getOutputStream());
        }
        return null;
    }

    private void forward(InputStream in, OutputStream out) throws IOException, InterruptedException {
        byte[] chunk = new byte[CHUNK];
        for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
            long rate = bytesPerSecond;
            for (; rate == 0; rate = bytesPerSecond) {
                Thread.sleep(20);
            }
            TimeUnit.MILLISECONDS.sleep(1000L * count / rate);
            out.write(chunk, 0, count);
            carried.addAndGet(count);
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        threads.shutdownNow();
    }
}
