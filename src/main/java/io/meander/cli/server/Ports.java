package io.meander.cli.server;

import io.meander.cli.console.UsageException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;

/** Checks that ports are free, before anything slow is started on them. */
public final class Ports {
    static final String LOOPBACK = "127.0.0.1";

    private Ports() {}

    /** {@code port} if it is free on loopback, or some free port for 0. */
    public static int requireFree(int port, String flag) {
        return requireFree(InetAddress.getLoopbackAddress(), port, flag);
    }

    /** {@code port} if it is free at {@code address}, or some free port for 0. Errors name the {@code flag}. */
    static int requireFree(InetAddress address, int port, String flag) {
        UsageException.require(port >= 0 && port <= 0xFFFF, flag + " is " + port + "; it must be from 0 to 65535");
        try {
            return bind(address, port);
        } catch (IOException e) {
            String remedy = "; give --host an address of this machine, or 0.0.0.0";
            UsageException.require(freeOrZero(address, 0) > 0, "cannot listen at " + address.getHostAddress() + remedy);
            throw new UsageException(
                    "cannot listen on port " + port + " (" + e.getMessage() + "); choose another with " + flag);
        }
    }

    /** {@code port} if it is free, or else 0. */
    static int freeOrZero(InetAddress address, int port) {
        try {
            return bind(address, port);
        } catch (IOException e) {
            return 0;
        }
    }

    private static int bind(InetAddress address, int port) throws IOException {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(address, port));
            return socket.getLocalPort();
        }
    }
}
