package io.meander.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.meander.stream.Connection;
import io.meander.stream.Retention;
import io.meander.stream.TopicSetup;
import io.meander.stream.Topics;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;

/** A broker and workers, each a process, under {@link Traffic}. */
final class Cluster implements AutoCloseable {
    final BrokerProcess broker;
    final Admin admin;
    final Client client;
    final Traffic traffic;

    private final Path folder;
    private final List<Jar> workers = new ArrayList<>();

    /** Something that is done to the cluster. */
    @FunctionalInterface
    interface Fault {
        void strike() throws Exception;
    }

    Cluster(Path folder, long pauseMillis) throws Exception {
        this.folder = folder;
        broker = new BrokerProcess(folder);
        TopicSetup.ensure(
                Connection.plain(broker.bootstrap()),
                new Topics("meander"),
                Traffic.PARTITIONS,
                1 << 20,
                Retention.DEFAULT);
        admin = Admin.create(Map.of("bootstrap.servers", broker.bootstrap()));
        client = new Client(broker.bootstrap());
        traffic = new Traffic(broker.bootstrap(), pauseMillis);
    }

    /** It is still starting. Its memory holds about two of the streams, so the others are read back all the time. */
    Jar addWorker() throws IOException {
        Jar worker = Jar.startWithJava(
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
    void awaitSharing(Jar... sharers) throws Exception {
        for (Jar worker : sharers) {
            worker.ready();
        }
        await().atMost(Jar.PATIENCE).untilAsserted(() -> {
            for (Jar worker : sharers) {
                assertThat(worker.metric("meander_partitions")).isEqualTo(Traffic.PARTITIONS / sharers.length);
                assertThat(worker.get("q/health/ready").statusCode()).isEqualTo(200);
            }
        });
    }

    /** How long it takes from the fault until every stream has a trajectory for an update that was sent after it. */
    Duration outageFrom(Fault fault) throws Exception {
        awaitFlow();
        Instant began = Instant.now();
        fault.strike();
        awaitFlow();
        return Duration.between(began, Instant.now());
    }

    void awaitFlow() {
        awaitFlow(traffic.streams);
    }

    void awaitFlow(List<String> streams) {
        int next = traffic.rounds() + 2;
        streams.forEach(stream -> client.awaitTrajectories(stream, next));
    }

    @Override
    public void close() throws Exception {
        traffic.close();
        for (Jar worker : workers) {
            worker.kill();
        }
        admin.close(Duration.ZERO);
        client.close();
        broker.close();
    }
}
