package io.meander.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.meander.format.image.PnmCodec;
import io.meander.service.harness.JarProcess;
import io.meander.service.harness.KafkaTestClient;
import io.meander.service.harness.WebSocketTestClient;
import io.meander.testing.TestScenes;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sends and requests more data at once than a small heap holds, over HTTP and WebSocket. */
class OverloadIT {
    private static final byte[] LARGEST = new byte[16 << 20];

    @TempDir
    static Path folder;

    private static JarProcess service;

    @BeforeAll
    static void start() throws Exception {
        String flags = "serve --host 127.0.0.2 --port 0 --kafka-port 0 --partitions 2 --solve-memory 330000000";
        service = JarProcess.startWithHeap(folder, "512m", flags.split(" ")).awaitReady();
        assertThat(service.page()).startsWith("http://127.0.0.2:");
    }

    @AfterAll
    static void stop() throws Exception {
        try (JarProcess ending = service) {
            assertThat(ending.errors()).doesNotContain("OutOf", "ERROR");
        }
    }

    private static Socket request(String line, String headers) throws IOException {
        URI page = URI.create(service.page());
        Socket socket = new Socket(page.getHost(), page.getPort());
        socket.setSoTimeout((int) JarProcess.TIMEOUT.toMillis());
        socket.getOutputStream()
                .write((line + " HTTP/1.1\r\nHost: localhost\r\n" + headers + "\r\n\r\n").getBytes(UTF_8));
        return socket;
    }

    private static String readUpTo(Socket socket, String pattern) throws IOException {
        StringBuilder text = new StringBuilder();
        while (!text.toString().matches("(?s).*" + pattern)) {
            int next = socket.getInputStream().read();
            assertThat(next).as("what follows " + text).isNotNegative();
            text.append((char) next);
        }
        return text.toString();
    }

    private static String post(String stream) throws IOException {
        try (Socket socket = request("POST /streams/" + stream + "/updates", "Content-Length: " + LARGEST.length)) {
            socket.getOutputStream().write(LARGEST);
            return readUpTo(socket, " \\d{3}").substring(9);
        }
    }

    /**
     * Sends the update as one WebSocket frame, which Java's client would split. Its rejection proves that it passed
     * Kafka.
     */
    private static String sendFrame(String stream) throws IOException {
        String headers = "Connection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: "
                + "A".repeat(22) + "==";
        try (Socket socket = request("GET /streams/" + stream + "/live?notices=true", headers)) {
            readUpTo(socket, "\r\n\r\n");
            DataOutputStream out = new DataOutputStream(socket.getOutputStream());
            out.writeShort(0x82FF);
            out.writeLong(LARGEST.length);
            out.writeInt(0);
            out.write(LARGEST);
            return readUpTo(socket, "\"code\":\"[a-z-]+\"").replaceFirst("(?s).*:\"([a-z-]+)\"", "$1");
        }
    }

    @Test
    void fortyOfTheLargestUpdatesAtOnceGetPastTwoThatHaveStalled() throws Exception {
        List<Callable<String>> senders = new ArrayList<>();
        for (int k = 0; k < 20; k++) {
            String stream = "s" + k;
            senders.add(() -> post("http-" + stream));
            senders.add(() -> sendFrame("socket-" + stream));
        }
        ExecutorService threads = Executors.newFixedThreadPool(senders.size());
        try (Socket one = request("POST /streams/stalled/updates", "Content-Length: " + LARGEST.length);
                Socket other = request("POST /streams/stalled/updates", "Content-Length: " + LARGEST.length)) {
            one.getOutputStream().write(LARGEST, 0, 7 << 20);
            other.getOutputStream().write(LARGEST, 0, 7 << 20);

            List<String> answers = new ArrayList<>();
            for (Future<String> answer : threads.invokeAll(senders)) {
                answers.add(answer.get());
            }
            assertThat(answers).contains("202", "bad-update").isSubsetOf("202", "503", "bad-update", "unavailable");
        } finally {
            threads.shutdownNow();
        }
        assertThat(post("after")).isEqualTo("202");
    }

    @Test
    void jsonWhoseTreeWouldFillTheHeapIsRefused() throws Exception {
        String json = "{\"type\": \"spec\", \"pins\": [" + "{},".repeat(5_000_000) + "{}]}";

        assertThat(service.call("PUT", "streams/tree", BodyPublishers.ofString(json))
                        .body())
                .asString()
                .contains("too-large");
        try (WebSocketTestClient live = new WebSocketTestClient(service, "tree", "?notices=true")) {
            assertThat(live.send(json).next("rejected").get("code").asText()).isEqualTo("too-large");
        }
    }

    /** More downloads are made than may be unread at once, so each must release its memory. */
    @Test
    void aLargeFileComesWholeAndReadersThatLeaveCostNothing() throws Exception {
        service.call(
                "PUT",
                "streams/many",
                BodyPublishers.ofString(
                        "{\"shape\": \"dots\", \"points\": 9000, \"weights\": \"free\", \"color\": true}"));
        service.call("POST", "streams/many/updates", BodyPublishers.ofByteArray(TestScenes.frame(0)));
        await().atMost(JarProcess.TIMEOUT)
                .until(() -> service.get("streams/many/trajectory").statusCode() == 200);
        byte[] whole = service.get("streams/many/trajectory").body();
        assertThat(whole).hasSizeGreaterThan(256 << 10);
        assertThat(KafkaTestClient.parse(whole).get("x")).hasSize(9000);

        for (int round = 0; round < 70; round++) {
            for (String method : List.of("GET", "HEAD")) {
                try (Socket leaver = request(method + " /streams/many/trajectory", "Accept: */*")) {
                    assertThat(readUpTo(leaver, " \\d{3}")).endsWith("200");
                }
            }
            assertThat(service.get("streams/many/trajectory").body()).isEqualTo(whole);
        }
    }

    /** A blank frame stretches the drawing to its size, and takes no fit. */
    @Test
    void aPictureThatCannotFitIsRefusedAndOtherFormatsAreNot() throws Exception {
        service.call(
                "PUT", "streams/vast", BodyPublishers.ofString("{\"points\": 50, \"width\": 8000, \"height\": 8000}"));
        service.call("POST", "streams/vast/updates", BodyPublishers.ofByteArray(TestScenes.frame(0)));
        await().atMost(JarProcess.TIMEOUT)
                .until(() -> service.get("streams/vast/trajectory.png").statusCode() == 200);
        service.call(
                "POST",
                "streams/vast/updates",
                BodyPublishers.ofByteArray(PnmCodec.writePgm(TestScenes.flat(3000, 3000, 1))));
        await().atMost(JarProcess.TIMEOUT)
                .until(() ->
                        new String(service.get("streams/vast/trajectory").body(), UTF_8).contains("\"width\":3000"));

        HttpResponse<byte[]> picture = service.get("streams/vast/trajectory.png");
        assertThat(picture.statusCode()).isEqualTo(413);
        assertThat(picture.body()).asString().contains("MiB", "-Xmx");
        assertThat(service.get("streams/vast/trajectory.svg").statusCode()).isEqualTo(200);
    }
}
