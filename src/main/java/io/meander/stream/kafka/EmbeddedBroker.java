package io.meander.stream.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;

/** A real Kafka broker in this process: one KRaft node on loopback, whose data outlives it. */
public final class EmbeddedBroker implements AutoCloseable {
    public static final String HOST = "127.0.0.1";
    public static final int DEFAULT_PORT = 9092;

    private static final int NODE_ID = 1;
    private static final String CONTROLLER = "CONTROLLER";

    private final KafkaRaftServer server;

    private EmbeddedBroker(KafkaRaftServer server) {
        this.server = server;
    }

    /**
     * Starts a broker on the data in {@code directory}, which is set up if it has none. {@code controllerPort} is any
     * other free port, and each partition keeps its newest {@code retentionBytes}.
     */
    public static EmbeddedBroker start(Path directory, int port, int controllerPort, long retentionBytes)
            throws IOException {
        return start(directory, port, controllerPort, retentionBytes, Map.of());
    }

    /** Starts a broker with {@code overrides} of the built-in broker properties. */
    public static EmbeddedBroker start(
            Path directory, int port, int controllerPort, long retentionBytes, Map<String, String> overrides)
            throws IOException {
        try {
            if (!Files.exists(directory.resolve("meta.properties"))) {
                format(directory.toAbsolutePath().toString());
            }
            Properties config = config(port, controllerPort);
            config.put("log.dirs", directory.toAbsolutePath().toString());
            config.put("log.retention.bytes", Long.toString(retentionBytes));
            config.putAll(overrides);
            KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(config, false), Time.SYSTEM);
            server.startup();
            return new EmbeddedBroker(server);
        } catch (Exception e) {
            throw new IOException("the Kafka broker cannot start in " + directory + ": " + e.getMessage(), e);
        }
    }

    private static void format(String directory) throws Exception {
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                .setNodeId(NODE_ID)
                .setClusterId(Uuid.randomUuid().toString())
                .setControllerListenerName(CONTROLLER)
                .setDirectories(List.of(directory))
                .setMetadataLogDirectory(directory)
                .run();
    }

    private static Properties config(int port, int controllerPort) throws IOException {
        Properties config = new Properties();
        try (var defaults = EmbeddedBroker.class.getResourceAsStream("broker.properties")) {
            config.load(defaults);
        }
        config.put("node.id", Integer.toString(NODE_ID));
        config.put("controller.listener.names", CONTROLLER);
        String controller = HOST + ":" + controllerPort;
        config.put("controller.quorum.voters", NODE_ID + "@" + controller);
        config.put("listeners", "PLAINTEXT://" + HOST + ":" + port + "," + CONTROLLER + "://" + controller);
        return config;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }
}
