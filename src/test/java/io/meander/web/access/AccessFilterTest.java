package io.meander.web.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.meander.stream.TestConfig;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServer;
import io.vertx.ext.web.Router;
import java.net.Socket;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The filter is configured for a service that listens on all addresses, though the test server is on loopback. */
class AccessFilterTest {
    private static final Vertx VERTX = Vertx.vertx();

    @AfterAll
    static void stop() {
        VERTX.close();
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            an Ingress | true | POST /streams/a | m.example | https://m.example | BEARER | 200
            a forwarded port | false | POST /streams/a | localhost:9000 | http://localhost:9000 |                            | 200
            another local page | false | POST /streams/a | localhost:9000 | http://localhost:3000 | | 403
            a site that has it | true | POST /streams/a | m.example | https://other.example | BEARER | 403
            a rebound name | false | GET /streams | other.example |                         | | 403
            that, with a token set | true | GET /streams | other.example |                         | | 401
            a listed name | false | POST /streams/a | maps.example | https://maps.example |                            | 200
            a neighbouring pod | false | POST /streams/a | meander:8080 |                         | | 200
            a probe by any name | false | GET /q/health | other.example |                         | | 200
            a subprotocol | true | GET /streams/a | a.example || Sec-WebSocket-Protocol: meander, meander.bearer.YWJjZA | 200
            a wrong subprotocol | true | GET /streams/a | a.example || Sec-WebSocket-Protocol: meander, meander.bearer.YWJj | 401
            a broken subprotocol | true | GET /streams/a | a.example || Sec-WebSocket-Protocol: meander.bearer.! | 401
            """)
    void beyondLoopback(
            String name, boolean hasToken, String line, String host, String origin, String header, int status)
            throws Exception {
        Filters filters = new Filters();
        TestConfig config = new TestConfig()
                .with("allowed-hosts", Optional.of(Set.of("maps.example")))
                .with("token-digest", Optional.of(DigestUtils.sha256Hex("abcd")).filter(digest -> hasToken));
        new AccessFilter("0.0.0.0", config.build()).install(filters);
        Router router = Router.router(VERTX);
        router.route()
                .handler(filters.getFilters().get(0).getHandler())
                .handler(context -> context.response().end());
        HttpServer server = VERTX.createHttpServer()
                .requestHandler(router)
                .listen(0, "127.0.0.1")
                .toCompletionStage()
                .toCompletableFuture()
                .get();

        try (Socket socket = new Socket("127.0.0.1", server.actualPort())) {
            String request = line + " HTTP/1.1\r\nHost: " + host + (origin == null ? "" : "\r\nOrigin: " + origin)
                    + (header == null ? "" : "\r\n" + header.replace("BEARER", "Authorization: Bearer abcd"))
                    + "\r\n\r\n";
            socket.getOutputStream().write(request.getBytes(UTF_8));
            assertThat(socket.getInputStream().readNBytes(12)).asString().endsWith(" " + status);
        }
    }
}
