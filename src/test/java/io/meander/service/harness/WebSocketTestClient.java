package io.meander.service.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A client of a stream's WebSocket. It reads nothing from the network but what {@link #next} asks for. */
public final class WebSocketTestClient implements WebSocket.Listener, AutoCloseable {
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    public final WebSocket socket;
    public final CompletableFuture<Integer> closed = new CompletableFuture<>();

    private final BlockingQueue<ReceivedMessage> messages = new LinkedBlockingQueue<>();
    private final ByteArrayOutputStream pieces = new ByteArrayOutputStream();

    public record ReceivedMessage(boolean isText, byte[] bytes) {}

    public WebSocketTestClient(JarProcess service, String stream, String query, String... header) throws IOException {
        WebSocket.Builder builder = HTTP.newWebSocketBuilder();
        URI address = URI.create(service.page().replace("http:", "ws:") + "streams/" + stream + "/live" + query);
        socket = (header.length == 0 ? builder : builder.header(header[0], header[1]))
                .buildAsync(address, this)
                .join();
    }

    public WebSocketTestClient send(byte[] update) {
        socket.sendBinary(ByteBuffer.wrap(update), true).join();
        return this;
    }

    /** Single quotes stand for double ones. */
    public WebSocketTestClient send(String json) {
        socket.sendText(json.replace('\'', '"'), true).join();
        return this;
    }

    public ReceivedMessage next() throws InterruptedException {
        socket.request(1);
        ReceivedMessage message = messages.poll(JarProcess.TIMEOUT.toSeconds(), TimeUnit.SECONDS);
        assertThat(message).as("a message has come in time").isNotNull();
        return message;
    }

    public JsonNode nextJson() throws InterruptedException {
        ReceivedMessage message = next();
        assertThat(message.isText).isTrue();
        return KafkaTestClient.parse(message.bytes);
    }

    /** Skips to the next message of {@code type}, which is "" for a trajectory. */
    public JsonNode next(String type) throws InterruptedException {
        JsonNode message = nextJson();
        return message.path("type").asText().equals(type) ? message : next(type);
    }

    @Override
    public void onOpen(WebSocket opened) {}

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence data, boolean isLast) {
        return take(from, data.toString().getBytes(UTF_8), true, isLast);
    }

    @Override
    public CompletionStage<?> onBinary(WebSocket from, ByteBuffer data, boolean isLast) {
        byte[] bytes = new byte[data.remaining()];
        data.get(bytes);
        return take(from, bytes, false, isLast);
    }

    private CompletionStage<?> take(WebSocket from, byte[] piece, boolean isText, boolean isLast) {
        pieces.writeBytes(piece);
        if (isLast) {
            messages.add(new ReceivedMessage(isText, pieces.toByteArray()));
            pieces.reset();
        } else {
            from.request(1);
        }
        return null;
    }

    @Override
    public CompletionStage<?> onClose(WebSocket from, int status, String reason) {
        closed.complete(status);
        return null;
    }

    @Override
    public void close() {
        socket.abort();
    }
}
