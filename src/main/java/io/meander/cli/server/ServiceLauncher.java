package io.meander.cli.server;

import io.meander.cli.console.UsageException;
import io.meander.cli.kafka.TopicOptions;
import io.meander.cli.server.AccessOptions.HttpAccess;
import io.meander.stream.consumer.KafkaClientCustomizer;
import io.meander.stream.kafka.BrokerConnection;
import io.meander.stream.kafka.EmbeddedBroker;
import io.meander.stream.kafka.TopicSetup;
import io.quarkus.runtime.Quarkus;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Starts the built-in broker if it is needed, creates the topics, and runs Quarkus until the process is stopped. */
public final class ServiceLauncher {
    private static final long BROKER_SHUTDOWN_SECONDS = 60;

    private final ServerOptions options;
    private final TopicOptions kafka;
    private volatile boolean isStopping;
    private volatile @Nullable Exception failure;
    private int exitCode;

    /** Runs on its own thread once the service is ready. If it throws, the service stops. */
    @FunctionalInterface
    public interface ReadyCallback {
        void run(String page, BrokerConnection connection, TopicSetup.TopicCapacity capacity)
                throws IOException, InterruptedException;
    }

    public ServiceLauncher(ServerOptions options, TopicOptions kafka) {
        this.options = options;
        this.kafka = kafka;
    }

    /** Runs the service and returns the exit code. With {@code isTemporary}, the default data folder is deleted. */
    public int run(boolean isTemporary, PrintWriter progress, ReadyCallback onReady) throws Exception {
        options.check();
        kafka.check();
        HttpAccess access = options.access.resolve(System.getenv(), progress);
        int port = Ports.requireFree(
                access.address(), Objects.requireNonNullElse(options.port, ServerOptions.DEFAULT_PORT), "--port");
        Optional<BrokerConnection> given = options.broker.resolveIfNamed(progress);
        JitDirectives.install();
        JitWarmup.startForStreams();
        if (given.isPresent()) {
            return serve(access, port, given.get(), UUID.randomUUID().toString(), progress, onReady);
        }
        int kafkaPort = Ports.requireFree(
                Objects.requireNonNullElse(options.kafkaPort, EmbeddedBroker.DEFAULT_PORT), "--kafka-port");
        UsageException.require(kafkaPort != port, "--port and --kafka-port are both " + port + "; change one");
        CountDownLatch closed = delayShutdown(progress);
        try (BrokerDataFolder data = options.dataDir == null && isTemporary
                ? BrokerDataFolder.temporary()
                : BrokerDataFolder.at(Objects.requireNonNullElse(options.dataDir, Path.of("meander-data")))) {
            progress.println("Starting Kafka and the service");
            kafka.retain(data.retentionBytes());
            EmbeddedBroker broker = EmbeddedBroker.start(
                    data.kafka(), kafkaPort, Ports.requireFree(0, "--kafka-port"), data.retentionBytes());
            try (broker) {
                // With static membership a restart need not wait for a session timeout. The folder's lock keeps the id
                // unique.
                System.setProperty("mp.messaging.incoming.updates.group.instance.id", "embedded");
                return serve(
                        access,
                        port,
                        BrokerConnection.plaintext(EmbeddedBroker.HOST + ":" + kafkaPort),
                        "embedded",
                        progress,
                        onReady);
            }
        } finally {
            closed.countDown();
        }
    }

    /** Adds a shutdown hook that keeps the JVM alive until the broker has stopped, after Quarkus's own hook. */
    private CountDownLatch delayShutdown(PrintWriter progress) {
        CountDownLatch closed = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            isStopping = true;
            try {
                if (!closed.await(BROKER_SHUTDOWN_SECONDS, TimeUnit.SECONDS)) {
                    progress.println("Kafka did not stop in time. It will recover at the next start");
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }));
        return closed;
    }

    private int serve(
            HttpAccess access,
            int port,
            BrokerConnection connection,
            String instance,
            PrintWriter progress,
            ReadyCallback onReady)
            throws Exception {
        Consumer<String> warnings = warning -> progress.println("Warning: " + warning);
        TopicSetup.TopicCapacity capacity = kafka.ensureTopicsForService(connection, warnings);
        options.budget.checkOvercommit(capacity.updateBytes(), warnings);
        if (isStopping) {
            return 0;
        }
        set("quarkus.http.port", port);
        set("quarkus.http.host", access.address().getHostAddress());
        set("meander.allowed-hosts", access.allowedHosts());
        set("meander.token-digest", access.tokenDigest());
        KafkaClientCustomizer.use(connection);
        set("meander.service.instance", instance);
        set("meander.service.prefix", kafka.topics().prefix());
        set("meander.service.partitions", capacity.partitions());
        set("meander.service.max-pixels", kafka.limits().pixels());
        set("meander.service.max-points", kafka.limits().points());
        set("meander.service.max-events", kafka.maxEvents());
        set("meander.service.max-sources", options.maxSources);
        set("meander.service.max-cells", options.maxCells);
        set("meander.service.max-update-bytes", capacity.updateBytes());
        set("meander.service.max-trajectory-bytes", capacity.trajectoryBytes());
        set("meander.service.max-state-bytes", capacity.stateBytes());
        options.budget.settings().forEach((name, value) -> set("meander.service." + name, value));

        String page = access.pageUrl(port);
        Thread companion = new Thread(() -> runWhenReady(page, connection, capacity, onReady), "meander-companion");
        companion.setDaemon(true);
        companion.start();
        Quarkus.run(null, this::onExit);
        companion.interrupt();
        if (failure != null) {
            throw failure;
        }
        return exitCode;
    }

    private void runWhenReady(
            String page, BrokerConnection connection, TopicSetup.TopicCapacity capacity, ReadyCallback onReady) {
        try {
            while (!isReady(page)) {
                Thread.sleep(100);
            }
            onReady.run(page, connection, capacity);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IOException | RuntimeException e) {
            if (!isStopping) {
                failure = e;
                Quarkus.asyncExit();
            }
        }
    }

    private void onExit(int code, @Nullable Throwable cause) {
        isStopping = true;
        exitCode = code;
        if (cause != null) {
            failure = new IOException("the service cannot start: " + cause.getMessage(), cause);
        }
    }

    private static boolean isReady(String page) {
        try {
            HttpURLConnection probe = (HttpURLConnection)
                    URI.create(page + "q/health/ready").toURL().openConnection(Proxy.NO_PROXY);
            boolean isReady = probe.getResponseCode() == HttpURLConnection.HTTP_OK;
            probe.disconnect();
            return isReady;
        } catch (IOException e) {
            return false;
        }
    }

    private static void set(String property, Object value) {
        System.setProperty(property, value.toString());
    }
}
