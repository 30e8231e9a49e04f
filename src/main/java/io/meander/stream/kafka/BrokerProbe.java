package io.meander.stream.kafka;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.stream.Stream;
import org.apache.kafka.common.protocol.ApiKeys;
import org.apache.kafka.common.utils.Utils;

/** How a port answers a plaintext ApiVersions request, the one Kafka request that needs no login. */
enum BrokerProbe {
    NO_ANSWER,
    PLAINTEXT,
    TLS;

    private static final int TIMEOUT_MILLIS = 1000;
    private static final int CORRELATION_ID = 0x6D65616E;

    /** The start of a TLS record that holds an alert. */
    private static final int TLS_ALERT = 0x1503;

    /** The answer of the first of these addresses that gives one. */
    static BrokerProbe probe(String bootstrap) {
        Stream<BrokerProbe> answers = Stream.of(bootstrap.split(",", -1)).map(address -> probeOne(address.strip()));
        return answers.filter(answer -> answer != NO_ANSWER).findFirst().orElse(NO_ANSWER);
    }

    private static BrokerProbe probeOne(String address) {
        String host = Utils.getHost(address);
        Integer port = Utils.getPort(address);
        if (host == null || port == null) {
            return NO_ANSWER;
        }
        try (Socket socket = new Socket()) {
            socket.connect(new InetSocketAddress(host, port), TIMEOUT_MILLIS);
            socket.setSoTimeout(TIMEOUT_MILLIS);
            socket.getOutputStream().write(apiVersionsRequest());
            DataInputStream in = new DataInputStream(socket.getInputStream());
            int length = in.readInt();
            if (length >>> Short.SIZE == TLS_ALERT) {
                return TLS;
            }
            boolean isKafka = in.readInt() == CORRELATION_ID;
            in.skipNBytes(isKafka ? length - Integer.BYTES : 0); // or the broker would see a connection that was reset
            return isKafka ? PLAINTEXT : NO_ANSWER;
        } catch (IOException | IllegalArgumentException e) {
            return NO_ANSWER;
        }
    }

    /** The length, the API key, version 0, the correlation id, and a null client id. */
    private static byte[] apiVersionsRequest() {
        ByteBuffer out = ByteBuffer.allocate(14).putInt(10).putShort(ApiKeys.API_VERSIONS.id);
        out.putShort((short) 0).putInt(CORRELATION_ID).putShort((short) -1);
        return out.array();
    }
}
