package io.meander.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.meander.fit.Fitter;
import io.meander.fit.Spec;
import io.meander.testing.Data;
import io.meander.testing.Drawing;
import io.meander.testing.Scenes;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever happens to its processes, a stream's output is that of one undisturbed run: nothing lost, nothing twice. */
class RecoveryIT {
    private static final int STREAMS = 6;
    private static final int POINTS = 3000;

    @TempDir
    Path folder;

    private int frames;

    /** At the last start there is no catalogue, as after an upgrade from a release that kept none. */
    @Test
    void theBuiltInBrokerKeepsStreamsThroughAKillAndAStop() throws Exception {
        Map<String, String> sights;
        try (Jar service = Jar.serve(folder);
                Client client = new Client(service.bootstrap())) {
            Sights.open(client, service);
            sights = Sights.at(service);
            sendFrames(client, 30);
            client.awaitTrajectories("s0", 3);
            service.kill();
        }
        try (Jar service = Jar.serve(folder);
                Client client = new Client(service.bootstrap());
                Admin admin = Admin.create(Map.of("bootstrap.servers", service.bootstrap()))) {
            assertThat(Sights.at(service)).isEqualTo(sights);
            sendFrames(client, 20);
            client.awaitTrajectories("s0", 33);
            admin.deleteTopics(List.of("meander.catalogue")).all().get();
        }
        try (Jar service = Jar.serve(folder);
                Client client = new Client(service.bootstrap())) {
            assertThat(Sights.at(service)).isEqualTo(sights);
            sendFrames(client, 2);
            assertUndisturbed(client);
        }
    }

    @Test
    void streamsMoveToAnInstanceThatJoinsAndBackWhenItIsKilled() throws Exception {
        try (Jar first = Jar.serve(folder);
                Client client = new Client(first.bootstrap())) {
            Sights.open(client, first);
            Map<String, String> sights = Sights.at(first);
            sendFrames(client, 5);
            try (Jar second = Jar.start(folder, "serve", "--port", "0", "--bootstrap", first.bootstrap())) {
                second.ready();
                while (!isShared(first.bootstrap())) {
                    assertThat(frames)
                            .as("frames before the second instance has partitions")
                            .isLessThan(500);
                    sendFrames(client, 1);
                    client.awaitTrajectories("s0", frames);
                }
                assertThat(Sights.at(first)).isEqualTo(sights);
                assertThat(Sights.at(second)).isEqualTo(sights);
                assertBothFollow(first, second);
                sendFrames(client, 20);
                second.kill();
            }
            sendFrames(client, 2);
            assertUndisturbed(client);
        }
    }

    private static boolean isShared(String bootstrap) throws Exception {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", bootstrap))) {
            ConsumerGroupDescription group =
                    admin.describeConsumerGroups(List.of("meander")).all().get().get("meander");
            return group.members().stream()
                            .filter(member ->
                                    !member.assignment().topicPartitions().isEmpty())
                            .count()
                    == 2;
        }
    }

    /** Whichever holds the stream, the other is asked too. */
    private static void assertBothFollow(Jar first, Jar second) throws Exception {
        try (Live one = new Live(first, "both", "?notices=true");
                Live other = new Live(second, "both", "?notices=true")) {
            List<Live> viewers = List.of(one, other);
            int points = 10;
            for (Jar instance : List.of(first, second)) {
                instance.call("PUT", "streams/both", BodyPublishers.ofString("{\"points\": " + ++points + "}"));
                assertThat(instance.get("streams/both").body()).asString().contains("\"points\":" + points);
                for (Live viewer : viewers) {
                    assertThat(viewer.nextJson().get("points").asInt()).isEqualTo(points);
                }
            }
            for (int revision = 1; revision <= 4; revision++) {
                viewers.get(revision % 2).send(Scenes.frame(revision));
                JsonNode message = one.nextJson();
                assertThat(message.get("revision").asInt()).isEqualTo(revision);
                assertThat(other.nextJson()).isEqualTo(message);
            }
            assertThat(one.send("{}").next("rejected")).isEqualTo(other.next("rejected"));
            assertThat(one.send("{'type': 'close'}").next("closed")).isEqualTo(other.next("closed"));
            assertThat(List.of(first, second))
                    .allSatisfy(
                            instance -> assertThat(instance.get("streams/both").statusCode())
                                    .isEqualTo(404));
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
