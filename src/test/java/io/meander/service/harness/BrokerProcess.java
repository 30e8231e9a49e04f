package io.meander.service.harness;

import io.meander.stream.kafka.EmbeddedBroker;
import io.meander.testing.FreePorts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;

/** A Kafka broker in a process of its own, which can be killed and started again on the same data and port. */
public final class BrokerProcess implements AutoCloseable {
    private final Path folder;
    private final int port;
    private final int controllerPort;
    private Process process;

    public BrokerProcess(Path folder) throws Exception {
        this.folder = folder;
        int[] ports = FreePorts.several(2);
        port = ports[0];
        controllerPort = ports[1];
        start();
    }

    /** Runs the broker until standard input closes, so that it cannot outlive the tests. */
    public static void main(String[] args) throws IOException {
        Logger.getLogger("").setLevel(Level.OFF);
        EmbeddedBroker.start(Path.of(args[0]), Integer.parseInt(args[1]), Integer.parseInt(args[2]), -1);
        System.in.read();
        Runtime.getRuntime().halt(0);
    }

    public String bootstrap() {
        return "127.0.0.1:" + port;
    }

    /** Returns once it answers. */
    public void start() throws Exception {
        process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-Djava.util.logging.manager=org.jboss.logmanager.LogManager",
                        "-cp",
                        System.getProperty("java.class.path"),
                        BrokerProcess.class.getName(),
                        folder.resolve("kafka").toString(),
                        String.valueOf(port),
                        String.valueOf(controllerPort))
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("broker.txt").toFile())
                .start();
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", bootstrap(), "reconnect.backoff.max.ms", 200))) {
            admin.describeCluster(new DescribeClusterOptions().timeoutMs((int) JarProcess.TIMEOUT.toMillis()))
                    .nodes()
                    .get(JarProcess.TIMEOUT.toSeconds(), TimeUnit.SECONDS);
        }
    }

    /** As {@code kill -9} does. */
    public void kill() throws InterruptedException {
        process.destroyForcibly().waitFor();
    }

    @Override
    public void close() throws InterruptedException {
        kill();
    }
}
