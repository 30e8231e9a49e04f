package io.meander.service;

import io.meander.testing.Scenes;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutOfMemoryIT {
    /** Without its admin client the service takes the broker to be away, which by itself never fails the liveness probe. */
    @Test
    void anInstanceWhoseKafkaClientHasRunOutOfMemoryIsNotLive(@TempDir Path folder) throws Exception {
        Debugger debugger = new Debugger();
        List<String> java = List.of("-XX:TieredStopAtLevel=1", debugger.option());
        Jar service = Jar.startWithJava(folder, java, "serve --port 0 --kafka-port 0 --partitions 1".split(" "))
                .ready();
        try {
            service.awaitProbe("live", 200, "UP");
            debugger.trapNextFit();
            service.call("POST", "streams/a/updates", BodyPublishers.ofByteArray(Scenes.frame(0)));

            debugger.throwIn(debugger.thread("kafka-admin-client"), debugger.trapped(), "java.lang.OutOfMemoryError");

            service.awaitProbe("live", 503, "out of memory");
        } finally {
            service.kill();
        }
    }
}
