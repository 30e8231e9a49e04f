package io.meander.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.meander.fit.Fitter;
import io.meander.fit.Spec;
import io.meander.testing.Data;
import io.meander.testing.Drawing;
import io.meander.testing.Scenes;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever happens to its processes, a stream's output is that of one undisturbed run: nothing lost, nothing twice. */
class RecoveryIT {
    private static final int STREAMS = 6;
    private static final int POINTS = 3000;

    @TempDir
    Path folder;

    private int frames;

    @Test
    void theBuiltInBrokerKeepsStreamsThroughAKillAndAStop() throws Exception {
        try (Jar service = Jar.serve(folder);
                Client client = new Client(service.bootstrap())) {
            sendFrames(client, 30);
            client.awaitTrajectories("s0", 3);
            service.kill();
        }
        try (Jar service = Jar.serve(folder);
                Client client = new Client(service.bootstrap())) {
            sendFrames(client, 20);
            client.awaitTrajectories("s0", 33);
        }
        try (Jar service = Jar.serve(folder);
                Client client = new Client(service.bootstrap())) {
            sendFrames(client, 2);
            assertUndisturbed(client);
        }
    }

    @Test
    void streamsMoveToAnInstanceThatJoinsAndBackWhenItIsKilled() throws Exception {
        try (Jar first = Jar.serve(folder);
                Client client = new Client(first.bootstrap())) {
            sendFrames(client, 5);
            try (Jar second = Jar.start(folder, "serve", "--port", "0", "--bootstrap", first.bootstrap())) {
                second.ready();
                while (Client.parse(second.get("streams").body()).isEmpty()) {
                    assertThat(frames)
                            .as("frames before the second instance has a stream")
                            .isLessThan(500);
                    sendFrames(client, 1);
                    client.awaitTrajectories("s0", frames);
                }
                sendFrames(client, 20);
                second.kill();
            }
            sendFrames(client, 2);
            assertUndisturbed(client);
        }
    }

    private void sendFrames(Client client, int count) throws Exception {
        for (int end = frames + count; frames < end; frames++) {
            for (int stream = 0; stream < STREAMS; stream++) {
                if (frames == 0) {
                    client.sendJson("s" + stream, "{'type': 'spec', 'backlog': 'all', 'points': " + POINTS + "}");
                }
                client.send("s" + stream, Scenes.frame(frames));
            }
        }
    }

    private void assertUndisturbed(Client client) {
        Fitter fitter = new Fitter(Spec.builder().points(POINTS).build());
        List<Drawing> expected = IntStream.range(0, frames)
                .mapToObj(time -> Drawing.of(fitter.update(Data.decode(Scenes.frame(time)))))
                .toList();
        for (int stream = 0; stream < STREAMS; stream++) {
            List<JsonNode> messages = client.trajectories("s" + stream, frames);
            assertThat(messages).hasSize(frames);
            for (int time = 0; time < frames; time++) {
                assertThat(messages.get(time).get("revision").intValue()).isEqualTo(time + 1);
                assertThat(Drawing.of(messages.get(time)).hasSamePoints(expected.get(time)))
                        .isTrue();
            }
        }
    }
}
