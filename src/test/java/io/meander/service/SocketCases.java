package io.meander.service;

import static io.meander.service.ApiIT.FEW;
import static io.meander.service.ApiIT.LIMIT;
import static io.meander.service.ApiIT.padded;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.meander.format.image.PnmCodec;
import io.meander.format.message.ResultMessage;
import io.meander.service.harness.JarProcess;
import io.meander.service.harness.KafkaTestClient;
import io.meander.service.harness.WebSocketTestClient;
import io.meander.testing.TestScenes;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The WebSocket tests of {@link ApiIT}, which provides the running service. */
abstract class SocketCases {
    private final JarProcess service;
    private final KafkaTestClient client;

    SocketCases(JarProcess service, KafkaTestClient client) {
        this.service = service;
        this.client = client;
    }

    @Test
    void aSocketOpensAStreamAndHearsAllThatBecomesOfIt() throws Exception {
        try (WebSocketTestClient plain = new WebSocketTestClient(service, "talk", "");
                WebSocketTestClient live = new WebSocketTestClient(service, "talk", "?notices=true")) {
            assertThat(live.send(FEW).next("spec").get("points").asInt()).isEqualTo(50);
            assertThat(live.send("{'type': 'dance'}").next("rejected").fieldNames())
                    .toIterable()
                    .containsExactly("type", "stream", "source", "code", "reason");
            assertThat(live.send(new byte[0]).next("rejected").has("source")).isFalse();

            byte[] frame = padded(LIMIT);
            live.socket.sendBinary(ByteBuffer.wrap(frame, 0, 1000), false).join();
            live.socket
                    .sendBinary(ByteBuffer.wrap(frame, 1000, LIMIT - 1000), true)
                    .join();
            assertThat(live.nextJson())
                    .isEqualTo(client.trajectories("talk", 1).get(0))
                    .isEqualTo(plain.nextJson());

            assertThat(live.send("{'type': 'close'}").nextJson()).hasToString("{\"type\":\"closed\"}");
            live.send(FEW).send(frame);
            assertThat(plain.nextJson().get("revision").asInt()).isEqualTo(1);

            live.socket.sendBinary(ByteBuffer.wrap(frame), false).join();
            live.send(new byte[1]);
            assertThat(live.next("rejected").get("code").asText()).isEqualTo("too-large");
            live.socket.request(1);
            assertThat(live.closed).succeedsWithin(JarProcess.TIMEOUT).isEqualTo(1009);
        }
    }

    @Test
    void eachViewerThatAsksIsToldIfTheStreamDoesNotExist() throws Exception {
        String query = "?notices=true&absence=true";
        try (WebSocketTestClient first = new WebSocketTestClient(service, "unknown", query)) {
            assertThat(first.nextJson()).hasToString("{\"type\":\"absent\"}");
            try (WebSocketTestClient second = new WebSocketTestClient(service, "unknown", query)) {
                assertThat(second.nextJson().get("type").asText()).isEqualTo("absent");
            }
            assertThat(first.send(FEW).nextJson().get("type").asText()).isEqualTo("spec");
            try (WebSocketTestClient third = new WebSocketTestClient(service, "unknown", query)) {
                assertThat(third.nextJson().get("type").asText()).isEqualTo("spec");
            }
        }
    }

    @Test
    void aViewerGetsTheStreamsEncodingUnlessItAsksForTheOther() throws Exception {
        try (WebSocketTestClient own = new WebSocketTestClient(service, "binary", "");
                WebSocketTestClient text = new WebSocketTestClient(service, "binary", "?encoding=json")) {
            own.send("{'type': 'spec', 'points': 50, 'encoding': 'protobuf'}").send(TestScenes.frame(0));

            WebSocketTestClient.ReceivedMessage message = own.next();
            JsonNode json = text.nextJson();
            assertThat(message.isText()).isFalse();
            assertThat(ResultMessage.read(message.bytes()).points().x()[7])
                    .isEqualTo(json.at("/x/7").asDouble());
            assertThat(KafkaTestClient.parse(
                            service.get("streams/binary/trajectory").body()))
                    .isEqualTo(json);
        }
    }

    @Test
    void aPacedViewerGetsTheNewestAfterEachAck() throws Exception {
        try (WebSocketTestClient paced = new WebSocketTestClient(service, "paced", "?paced=true&notices=true")) {
            assertThat(paced.send(FEW)
                            .send(TestScenes.frame(0))
                            .next("")
                            .get("revision")
                            .asInt())
                    .isEqualTo(1);
            paced.send(TestScenes.frame(1)).send(TestScenes.frame(2)).send("{'type': 'dance'}");
            assertThat(paced.nextJson().path("type").asText()).isEqualTo("rejected");
            paced.send("{'type': 'spec', 'shape': 'dots', 'points': 60}");
            assertThat(paced.nextJson().path("type").asText()).isEqualTo("spec");

            assertThat(paced.send("{'type': 'ack'}").nextJson().get("revision").asInt())
                    .isBetween(3, 4);
        }
    }

    @Test
    void allThatAFastUploaderSendsArrivesInOrderThoughItHangsUpAtOnce() throws Exception {
        try (WebSocketTestClient live = new WebSocketTestClient(service, "burst", "")) {
            live.send(FEW);
            for (int width = 1; width <= 100; width++) {
                live.send(PnmCodec.writePgm(TestScenes.ramp(20 + width, 20)));
            }
            live.socket.sendClose(WebSocket.NORMAL_CLOSURE, "").join();

            assertThat(client.trajectories("burst", 100).stream()
                            .map(message -> message.get("width").asInt()))
                    .isSorted()
                    .doesNotHaveDuplicates();
        }
    }

    /** The messages add up to several times what the sockets' buffers take. A blank frame repeats one, with no fit. */
    @Test
    void aViewerThatDoesNotReadLosesFramesAndHoldsBackNoOne() throws Exception {
        int frames = 60;
        try (WebSocketTestClient stalled = new WebSocketTestClient(service, "wide", "");
                WebSocketTestClient eager = new WebSocketTestClient(service, "wide", "")) {
            eager.send("{'type': 'spec', 'shape': 'dots', 'points': 10000, 'weights': 'free', 'color': true}");
            for (int revision = 1; revision <= frames; revision++) {
                eager.send(revision == 1 ? TestScenes.frame(0) : PnmCodec.writePgm(TestScenes.flat(160, 120, 1)));
                assertThat(eager.next().bytes()).asString().contains("\"revision\":" + revision + ",");
            }

            List<Integer> seen = new ArrayList<>();
            while (!seen.contains(frames)) {
                seen.add(stalled.nextJson().get("revision").asInt());
            }
            assertThat(seen).isSorted().hasSizeLessThan(frames);
        }
    }
}
