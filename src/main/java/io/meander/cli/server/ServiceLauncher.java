package io.meander.cli.server;

import io.meander.cli.config.LaunchConfig;
import io.meander.cli.config.SettingSources;
import io.meander.cli.config.TopicOptions;
import io.meander.cli.console.UsageException;
import io.meander.cli.server.AccessOptions.HttpAccess;
import io.meander.concurrent.DaemonThreads;
import io.meander.stream.consumer.KafkaClientCustomizer;
import io.meander.stream.kafka.BrokerConnection;
import io.meander.stream.kafka.EmbeddedBroker;
import io.meander.stream.kafka.TopicSetup.TopicCapacity;
import io.quarkus.runtime.Quarkus;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** Starts the built-in broker if it is needed, creates the topics, and runs Quarkus until the process is stopped. */
public final class ServiceLauncher {
    private static final long BROKER_SHUTDOWN_SECONDS = 60;

    private final CommandSpec command;
    private final PrintWriter progress;
    private final ServerOptions options;
    private final TopicOptions kafka;
    private volatile boolean isStopping;
    private volatile @Nullable Exception failure;
    private int exitCode;

    /** Runs on its own thread once the service is ready. If it throws, the service stops. */
    @FunctionalInterface
    public interface ReadyCallback {
        void run(String page, BrokerConnection connection, TopicCapacity capacity)
                throws IOException, InterruptedException;
    }

    public ServiceLauncher(CommandSpec command, ServerOptions options, TopicOptions kafka) {
        this.command = command;
        progress = command.commandLine().getErr();
        this.options = options;
        this.kafka = kafka;
    }

    /** Runs the service and returns the exit code. For a demo the defaults are free ports and a temporary folder. */
    public int run(boolean isDemo, ReadyCallback onReady) throws Exception {
        SettingSources sources = SettingSources.of(command);
        sources.reportUnknown(command, this::warn);
        options.check();
        kafka.check();
        HttpAccess access = options.access.resolve(sources, progress);
        int port = Ports.requireFree(
                access.address(), orDefault(options.port, ServerOptions.DEFAULT_PORT, isDemo), "--port");
        Optional<BrokerConnection> given = options.broker.resolveIfNamed(command);
        JitDirectives.install();
        JitWarmup.startForStreams();
        if (given.isPresent()) {
            return serve(access, port, given.get(), UUID.randomUUID().toString(), onReady);
        }
        int kafkaPort =
                Ports.requireFree(orDefault(options.kafkaPort, EmbeddedBroker.DEFAULT_PORT, isDemo), "--kafka-port");
        UsageException.require(kafkaPort != port, "--port and --kafka-port are both " + port + "; change one");
        CountDownLatch closed = delayShutdown();
        try (BrokerDataFolder data = options.dataDir == null && isDemo
                ? new BrokerDataFolder(Files.createTempDirectory("meander"), true)
                : new BrokerDataFolder(Objects.requireNonNullElse(options.dataDir, Path.of("meander-data")), false)) {
            progress.println("Starting Kafka and the service");
            kafka.retain(data.retentionBytes());
            EmbeddedBroker broker = EmbeddedBroker.start(
                    data.kafka(), kafkaPort, Ports.requireFree(0, "--kafka-port"), data.retentionBytes());
            try (broker) {
                // With static membership a restart waits for no session timeout. The folder's lock keeps the id unique.
                LaunchConfig.set("mp.messaging.incoming.updates.group.instance.id", "embedded");
                var connection = BrokerConnection.plaintext(EmbeddedBroker.HOST + ":" + kafkaPort);
                return serve(access, port, connection, "embedded", onReady);
            }
        } finally {
            closed.countDown();
        }
    }

    private static int orDefault(@Nullable Integer given, int port, boolean isDemo) {
        return given != null ? given : isDemo ? Ports.freeOrZero(InetAddress.getLoopbackAddress(), port) : port;
    }

    /** Adds a shutdown hook that keeps the JVM alive until the broker has stopped, after Quarkus's own hook. */
    private CountDownLatch delayShutdown() {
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

    private int serve(HttpAccess access, int port, BrokerConnection connection, String instance, ReadyCallback onReady)
            throws Exception {
        TopicCapacity capacity = kafka.ensureTopicsForService(connection, this::warn);
        options.budget.checkOvercommit(capacity.updateBytes(), this::warn);
        if (isStopping) {
            return 0;
        }
        LaunchConfig.setOptions(command);
        LaunchConfig.set("quarkus.http.port", port);
        LaunchConfig.set("quarkus.http.host", access.address().getHostAddress());
        LaunchConfig.set("meander.allowed-hosts", access.allowedHosts());
        LaunchConfig.set("meander.token-digest", access.tokenDigest());
        LaunchConfig.set("meander.instance", instance);
        LaunchConfig.set("meander.topic-partitions", capacity.partitions());
        LaunchConfig.set("meander.max-update-bytes", capacity.updateBytes());
        LaunchConfig.set("meander.max-trajectory-bytes", capacity.trajectoryBytes());
        LaunchConfig.set("meander.max-state-bytes", capacity.stateBytes());
        KafkaClientCustomizer.use(connection);

        String page = access.pageUrl(port);
        Thread readyThread =
                DaemonThreads.start("meander-ready", () -> runWhenReady(page, connection, capacity, onReady));
        Quarkus.run(null, this::onExit);
        readyThread.interrupt();
        if (failure != null) {
            throw failure;
        }
        return exitCode;
    }

    private void runWhenReady(String page, BrokerConnection connection, TopicCapacity capacity, ReadyCallback onReady) {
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

    private void warn(String warning) {
        progress.println("Warning: " + warning);
    }
}
