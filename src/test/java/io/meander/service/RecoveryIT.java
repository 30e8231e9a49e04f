package io.meander.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.meander.fit.Fitter;
import io.meander.fit.Spec;
import io.meander.service.harness.JarProcess;
import io.meander.service.harness.KafkaTestClient;
import io.meander.service.harness.SampleStreams;
import io.meander.testing.MeasuredDrawing;
import io.meander.testing.TestData;
import io.meander.testing.TestScenes;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever happens to a service with its own broker, the output is that of one undisturbed run in the library. */
class RecoveryIT {
    private static final int STREAMS = 6;
    private static final int POINTS = 3000;

    @TempDir
    Path folder;

    private int frames;

    /** The last start has no catalogue, as after an upgrade from a release that kept none. */
    @Test
    void theBuiltInBrokerKeepsStreamsThroughAKillAndAStop() throws Exception {
        Map<String, String> sights;
        try (JarProcess service = JarProcess.serve(folder);
                KafkaTestClient client = new KafkaTestClient(service.bootstrap())) {
            SampleStreams.open(client, service);
            sights = SampleStreams.responsesOf(service);
            sendFrames(client, 30);
            client.awaitTrajectories("s0", 3);
            service.kill();
        }
        try (JarProcess service = JarProcess.serve(folder);
                KafkaTestClient client = new KafkaTestClient(service.bootstrap());
                Admin admin = Admin.create(Map.of("bootstrap.servers", service.bootstrap()))) {
            assertThat(SampleStreams.responsesOf(service)).isEqualTo(sights);
            sendFrames(client, 20);
            client.awaitTrajectories("s0", 33);
            admin.deleteTopics(List.of("meander.catalogue")).all().get();
        }
        try (JarProcess service = JarProcess.serve(folder);
                KafkaTestClient client = new KafkaTestClient(service.bootstrap())) {
            assertThat(SampleStreams.responsesOf(service)).isEqualTo(sights);
            sendFrames(client, 2);
            assertUndisturbed(client);
        }
    }

    private void sendFrames(KafkaTestClient client, int count) throws Exception {
        for (int end = frames + count; frames < end; frames++) {
            for (int stream = 0; stream < STREAMS; stream++) {
                if (frames == 0) {
                    client.sendJson("s" + stream, "{'type': 'spec', 'backlog': 'all', 'points': " + POINTS + "}");
                }
                client.send("s" + stream, TestScenes.frame(frames));
            }
        }
    }

    private void assertUndisturbed(KafkaTestClient client) {
        Fitter fitter = new Fitter(Spec.builder().points(POINTS).build());
        List<MeasuredDrawing> expected = IntStream.range(0, frames)
                .mapToObj(time -> MeasuredDrawing.of(fitter.update(TestData.decode(TestScenes.frame(time)))))
                .toList();
        for (int stream = 0; stream < STREAMS; stream++) {
            List<JsonNode> messages = client.trajectories("s" + stream, frames);
            assertThat(messages).hasSize(frames);
            for (int time = 0; time < frames; time++) {
                assertThat(messages.get(time).get("revision").intValue()).isEqualTo(time + 1);
                assertThat(MeasuredDrawing.of(messages.get(time)).hasSamePoints(expected.get(time)))
                        .isTrue();
            }
        }
    }
}
