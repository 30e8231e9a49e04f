package io.meander.service;

import io.meander.service.harness.FaultInjector;
import io.meander.service.harness.JarProcess;
import io.meander.testing.TestScenes;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutOfMemoryIT {
    /**
     * Without its admin client the service assumes that the broker is down, which alone never fails the liveness probe.
     */
    @Test
    void anInstanceWhoseKafkaClientHasRunOutOfMemoryIsNotLive(@TempDir Path folder) throws Exception {
        FaultInjector injector = new FaultInjector();
        List<String> java = List.of("-XX:TieredStopAtLevel=1", injector.option());
        JarProcess service = JarProcess.startWithJava(
                        folder, java, "serve --port 0 --kafka-port 0 --partitions 1".split(" "))
                .awaitReady();
        try {
            service.awaitProbe("live", 200, "UP");
            injector.trapNextFit();
            service.call("POST", "streams/a/updates", BodyPublishers.ofByteArray(TestScenes.frame(0)));

            injector.throwIn(injector.thread("kafka-admin-client"), injector.trapped(), "java.lang.OutOfMemoryError");

            service.awaitProbe("live", 503, "out of memory");
        } finally {
            service.kill();
        }
    }
}
