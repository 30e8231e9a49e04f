package io.meander.stream;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import org.apache.kafka.common.protocol.ApiKeys;
import org.apache.kafka.common.utils.Utils;

/** What a broker's port says to the one request that needs no login, sent in the clear. */
enum Knock {
    NONE,
    CLEAR,
    TLS;

    private static final int TIMEOUT_MILLIS = 1000;
    private static final int CORRELATION = 0x6D65616E;

    /** The start of a TLS record that holds an alert. */
    private static final int ALERT = 0x1503;

    /** The answer of the first of these addresses that gives one. */
    static Knock at(String bootstrap) {
        for (String address : bootstrap.split(",", -1)) {
            Knock answer = atOne(address.strip());
            if (answer != NONE) {
                return answer;
            }
        }
        return NONE;
    }

    private static Knock atOne(String address) {
        String host = Utils.getHost(address);
        Integer port = Utils.getPort(address);
        if (host == null || port == null) {
            return NONE;
        }
        try (Socket socket = new Socket()) {
            socket.connect(new InetSocketAddress(host, port), TIMEOUT_MILLIS);
            socket.setSoTimeout(TIMEOUT_MILLIS);
            socket.getOutputStream().write(apiVersions());
            DataInputStream in = new DataInputStream(socket.getInputStream());
            int length = in.readInt();
            if (length >>> Short.SIZE == ALERT) {
                return TLS;
            }
            boolean isKafka = in.readInt() == CORRELATION;
            in.skipNBytes(isKafka ? length - Integer.BYTES : 0); // or the broker would see a connection that was reset
            return isKafka ? CLEAR : NONE;
        } catch (IOException | IllegalArgumentException e) {
            return NONE;
        }
    }

    /** Its length, its key, version 0, the number that the answer repeats, and no client id. */
    private static byte[] apiVersions() {
        ByteBuffer out = ByteBuffer.allocate(14).putInt(10).putShort(ApiKeys.API_VERSIONS.id);
        return out.putShort((short) 0).putInt(CORRELATION).putShort((short) -1).array();
    }
}
