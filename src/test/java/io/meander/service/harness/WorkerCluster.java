package io.meander.service.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.meander.stream.TopicNames;
import io.meander.stream.kafka.BrokerConnection;
import io.meander.stream.kafka.TopicRetention;
import io.meander.stream.kafka.TopicSetup;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;

/** A broker and workers, each a process, under {@link LoadGenerator}. */
public final class WorkerCluster implements AutoCloseable {
    public final BrokerProcess broker;
    public final Admin admin;
    public final KafkaTestClient client;
    public final LoadGenerator load;

    private final Path folder;
    private final List<JarProcess> workers = new ArrayList<>();

    /** An action that disturbs the cluster. */
    @FunctionalInterface
    public interface ClusterFault {
        void inject() throws Exception;
    }

    public WorkerCluster(Path folder, long pauseMillis) throws Exception {
        this.folder = folder;
        broker = new BrokerProcess(folder);
        TopicSetup.ensure(
                BrokerConnection.plaintext(broker.bootstrap()),
                new TopicNames("meander"),
                LoadGenerator.PARTITIONS,
                1 << 20,
                TopicRetention.DEFAULT);
        admin = Admin.create(Map.of("bootstrap.servers", broker.bootstrap()));
        client = new KafkaTestClient(broker.bootstrap());
        load = new LoadGenerator(broker.bootstrap(), pauseMillis);
    }

    /**
     * Starts a worker, and does not wait for it. Its memory holds about two streams, so the others are restored all the
     * time.
     */
    public JarProcess addWorker() throws IOException {
        JarProcess worker = JarProcess.startWithJava(
                folder,
                List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"),
                "serve",
                "--port",
                "0",
                "--bootstrap",
                broker.bootstrap(),
                "--stream-memory",
                "50000");
        workers.add(worker);
        return worker;
    }

    /** Waits until these have equal shares of the partitions, and are ready. */
    public void awaitSharing(JarProcess... sharers) throws Exception {
        for (JarProcess worker : sharers) {
            worker.awaitReady();
        }
        await().atMost(JarProcess.TIMEOUT).untilAsserted(() -> {
            for (JarProcess worker : sharers) {
                assertThat(worker.metric("meander_partitions")).isEqualTo(LoadGenerator.PARTITIONS / sharers.length);
                assertThat(worker.get("q/health/ready").statusCode()).isEqualTo(200);
            }
        });
    }

    /** How long it takes from the fault until every stream has a trajectory for an update that was sent after it. */
    public Duration outageFrom(ClusterFault fault) throws Exception {
        awaitFlow();
        Instant began = Instant.now();
        fault.inject();
        awaitFlow();
        return Duration.between(began, Instant.now());
    }

    public void awaitFlow() {
        awaitFlow(load.streams);
    }

    public void awaitFlow(List<String> streams) {
        int next = load.rounds() + 2;
        streams.forEach(stream -> client.awaitTrajectories(stream, next));
    }

    @Override
    public void close() throws Exception {
        load.close();
        for (JarProcess worker : workers) {
            worker.kill();
        }
        admin.close(Duration.ZERO);
        client.close();
        broker.close();
    }
}
