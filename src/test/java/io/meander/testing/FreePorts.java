package io.meander.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Arrays;

/** Ports on loopback that were free a moment ago. */
public final class FreePorts {
    private FreePorts() {}

    public static int one() throws IOException {
        return several(1)[0];
    }

    /** All are held until the last is found, so they differ. */
    public static int[] several(int count) throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            int[] ports = count == 1 ? new int[1] : Arrays.copyOf(several(count - 1), count);
            ports[count - 1] = socket.getLocalPort();
            return ports;
        }
    }
}
