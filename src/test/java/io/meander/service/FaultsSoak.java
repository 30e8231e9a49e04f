package io.meander.service;

import io.meander.service.harness.JarProcess;
import io.meander.service.harness.WorkerCluster;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The faults of {@link FaultsIT} in a seeded order, for many minutes, and with no time to recover in between. */
class FaultsSoak {
    private static final int WORKERS = 3;

    @Test
    void nothingIsLostOrRepeated(@TempDir Path folder) throws Exception {
        Random random = new Random(Long.getLong("meander.seed", 1));
        Instant end = Instant.now().plus(Duration.ofMinutes(Long.getLong("meander.minutes", 20)));
        try (WorkerCluster cluster = new WorkerCluster(folder, 50)) {
            JarProcess[] workers = new JarProcess[WORKERS];
            for (int k = 0; k < WORKERS; k++) {
                workers[k] = cluster.addWorker();
            }
            cluster.awaitSharing(workers);
            while (Instant.now().isBefore(end)) {
                int victim = random.nextInt(WORKERS);
                workers[victim] = injectFault(cluster, workers[victim], random);
                Thread.sleep(random.nextInt(5000));
            }
            cluster.awaitSharing(workers);
            cluster.load.assertUndisturbed(cluster.client);
        }
    }

    /** Returns the worker, or its replacement. */
    private static JarProcess injectFault(WorkerCluster cluster, JarProcess worker, Random random) throws Exception {
        String fault = new String[] {"KILL", "TERM", "STOP", "STOP", "broker"}[random.nextInt(5)];
        System.out.printf("Round %d: %s%n", cluster.load.rounds(), fault);
        if (fault.equals("broker")) {
            cluster.broker.kill();
            cluster.broker.start();
            return worker;
        }
        worker.signal(fault);
        if (fault.equals("STOP")) {
            Thread.sleep(random.nextInt(20_000));
            worker.signal("CONT");
            return worker;
        }
        worker.exitCode();
        return cluster.addWorker().awaitReady();
    }
}
