package io.meander.service;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static io.meander.service.harness.SecureBroker.PASSWORD;
import static io.meander.service.harness.SecureBroker.STORE_PASSWORD;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.meander.service.browser.Chromium;
import io.meander.service.browser.CrossSitePage;
import io.meander.service.browser.StudioPage;
import io.meander.service.harness.JarProcess;
import io.meander.service.harness.KafkaTestClient;
import io.meander.service.harness.SecureBroker;
import io.meander.service.harness.WebSocketTestClient;
import io.meander.testing.TestScenes;
import io.meander.testing.VillagePatrol;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.WebSocketHandshakeException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The jar with a token, on a broker with TLS, SCRAM and ACLs. It logs all it can, which is searched for secrets. */
class SecurityIT {
    private static final String TOKEN = "q7/Zk+t0ken ~?>=";
    private static final String ENCODED =
            Base64.getUrlEncoder().withoutPadding().encodeToString(TOKEN.getBytes(UTF_8));
    private static final String[] BEARER = {"Authorization", "Bearer " + TOKEN};
    private static final String WRONG = "n0t-the-passw0rd";
    private static final List<JarProcess> RUNS = new ArrayList<>();

    @TempDir
    static Path folder;

    private static SecureBroker broker;
    private static JarProcess service;
    private static JarProcess withoutTls;

    @BeforeAll
    static void start() throws Exception {
        broker = new SecureBroker(folder);
        Files.write(folder.resolve("frame.pgm"), TestScenes.frame(0));
        Files.writeString(
                folder.resolve("client.properties"),
                String.join(
                        "\r\n",
                        "\uFEFFbootstrap.servers=" + broker.secure,
                        "security.protocol=SASL_SSL ",
                        "sasl.mechanism=SCRAM-SHA-512",
                        "sasl.jaas.config=" + SecureBroker.login("serve", WRONG),
                        "ssl.truststore.type=PKCS12",
                        "ssl.truststore.location=" + broker.pkcs12.getFileName(),
                        "ssl.truststore.password=" + STORE_PASSWORD,
                        "isolation.level=read_uncommitted"));
        service = run(
                Map.of(
                        "MEANDER_API_TOKEN", TOKEN + "\n",
                        "MEANDER_KAFKA_CONFIG", "client.properties",
                        "MEANDER_LOG_FORMAT", "json",
                        "KAFKA_SASL_JAAS_CONFIG", SecureBroker.login("serve", PASSWORD),
                        "KAFKA_CLIENT_ID", "not-allowed"),
                "serve --port 0 --partitions 2 --log-level trace");
        // This process fails only after a time-out, which elapses while the other tests run.
        withoutTls = run(broker.variables("send", PASSWORD), "send frame.pgm --stream a --bootstrap " + broker.plain);
        service.awaitReady();
    }

    @AfterAll
    static void stop() throws Exception {
        try (SecureBroker ending = broker) {
            try {
                assertFails(withoutTls, "has no TLS");
            } finally {
                for (JarProcess run : RUNS) {
                    run.close();
                }
            }
        }
        for (JarProcess run : RUNS) {
            assertHasNoSecret(run.errors() + run.output());
        }
        List<JsonNode> log = (service.errors() + service.output())
                .lines()
                .map(line -> KafkaTestClient.parse(line.getBytes(UTF_8)))
                .toList();
        assertThat(log).allMatch(entry -> entry.has("timestamp") && entry.has("level") && entry.has("message"));
        assertThat(log.stream().map(entry -> entry.get("level").asText()).distinct())
                .contains("DEBUG", "INFO")
                .doesNotContain("ERROR");
        assertThat(service.errors().lines())
                .anyMatch(line -> line.contains("isolationLevel=1"))
                .noneMatch(line -> line.contains("not-allowed"));
    }

    private static JarProcess run(Map<String, String> variables, String line) throws IOException {
        JarProcess run = JarProcess.startWith(folder, variables, line.split(" "));
        RUNS.add(run);
        return run;
    }

    private static void assertHasNoSecret(String text) {
        assertThat(text.lines())
                .noneMatch(line -> List.of(TOKEN, ENCODED, "s3same", STORE_PASSWORD, WRONG).stream()
                        .anyMatch(line::contains));
    }

    private static void assertFails(JarProcess run, String... words) throws Exception {
        assertThat(run.exitCode()).as(run.errors()).isEqualTo(1);
        assertThat(run.errors()).hasLineCount(1).contains(words);
    }

    @Test
    void aFrameGoesFromSendThroughTheServiceToReceive() throws Exception {
        String where = " --stream cam --bootstrap " + broker.secure;
        JarProcess receive = run(broker.variables("receive", PASSWORD), "receive --count 1" + where);
        JarProcess send = run(broker.variables("send", PASSWORD), "send frame.pgm --points 50" + where);

        assertThat(send.exitCode()).as(send.errors()).isZero();
        assertThat(receive.exitCode()).as(receive.errors()).isZero();
        assertThat(KafkaTestClient.parse(receive.output().getBytes(UTF_8)).get("x"))
                .hasSize(50);
        await().atMost(JarProcess.TIMEOUT)
                .until(() -> new String(service.get("streams", BEARER).body(), UTF_8).contains("\"cam\""));
    }

    @Test
    void aSenderThatMayNotReadRoutesSendsAZoneOverTheBaseWithAWarning() throws Exception {
        for (String update : List.of(VillagePatrol.spec(), VillagePatrol.event(VillagePatrol.EAST, ""))) {
            service.call("POST", "streams/drone/updates", BodyPublishers.ofString(update.replace('\'', '"')), BEARER);
        }
        await().atMost(JarProcess.TIMEOUT)
                .until(() ->
                        service.get("streams/drone/trajectory.geojson", BEARER).statusCode() == 200);
        Files.writeString(folder.resolve("closed.json"), VillagePatrol.CLOSED_BASE);
        Files.writeString(folder.resolve("calls.csv"), "lon,lat\n10.01,0.001\n");

        JarProcess send = run(
                broker.variables("send", PASSWORD),
                "send calls.csv --spec closed.json --stream drone --bootstrap " + broker.secure);

        assertThat(send.exitCode()).as(send.errors()).isZero();
        assertThat(send.errors()).contains("Warning (base-unreachable)", "Sent 1 event");
    }

    @Test
    void eachWayToBeTurnedAwayByKafkaIsOneLineThatNamesIt() throws Exception {
        String send = "send frame.pgm --stream a --bootstrap ";
        Map<String, String> distrustful = new HashMap<>(broker.variables("send", PASSWORD));
        distrustful.keySet().removeIf(name -> name.contains("TRUSTSTORE"));

        JarProcess password =
                run(broker.variables("serve", WRONG), "serve --port 0 --log-format json --bootstrap " + broker.secure);
        JarProcess certificate = run(distrustful, "receive --stream a --bootstrap " + broker.secure);
        JarProcess clear = run(Map.of(), send + broker.secure);
        JarProcess rights = run(broker.variables("receive", PASSWORD), send + broker.secure);
        JarProcess settings =
                run(broker.variables("no-settings", PASSWORD), "serve --port 0 --bootstrap " + broker.secure);

        assertFails(password, "refused the login", "sasl.jaas.config");
        assertThat(KafkaTestClient.parse(password.errors().getBytes(UTF_8))
                        .get("level")
                        .asText())
                .isEqualTo("ERROR");
        assertFails(certificate, "is not trusted", "ssl.truststore.location");
        assertFails(clear, "expects TLS", "security.protocol");
        assertFails(rights, "denies this user", "ACLs");
        assertFails(settings, "read the settings of meander.updates", "DescribeConfigs");
    }

    @Test
    void streamsNeedTheTokenAndProbesDoNot() throws Exception {
        HttpResponse<byte[]> none = service.call("PUT", "streams/a", BodyPublishers.ofString("{}"));
        assertThat(none.statusCode()).isEqualTo(401);
        assertThat(none.headers().allValues("Content-Type")).containsExactly("application/problem+json");
        assertThat(none.headers().allValues("WWW-Authenticate")).containsExactly("Bearer realm=\"meander\"");
        for (String wrong : List.of(
                "Bearer " + TOKEN + "x", "Bearer " + TOKEN.substring(0, 8), "Bearer", "Basic " + TOKEN, TOKEN)) {
            assertThat(service.get("streams", "Authorization", wrong).statusCode())
                    .as(wrong)
                    .isEqualTo(401);
        }
        assertThat(service.get("streams", "Authorization", "bearer  " + TOKEN).statusCode())
                .isEqualTo(200);
        for (String route : List.of(
                "", "studio/main.js", "schemas/meander.proto", "q/openapi", "q/health", "q/health/live", "q/metrics")) {
            HttpResponse<byte[]> open = service.get(route);
            assertThat(open.statusCode()).as(route).isEqualTo(200);
            assertHasNoSecret(new String(open.body(), UTF_8));
        }
    }

    @Test
    void noSpellingOfAPathGetsRoundTheToken() throws Exception {
        URI page = URI.create(service.page());
        String paths =
                "/streams/ //streams /./streams /%73treams /streams;a=b /;/streams /q/../streams /q/%2e%2e/streams"
                        + " /q/..;/streams /schemas/a/../../streams /studio//../streams /streams?/q/health /streams/../q/health "
                        + page + "streams";
        for (String path : paths.split(" ")) {
            try (Socket socket = new Socket(page.getHost(), page.getPort())) {
                socket.getOutputStream()
                        .write(("GET " + path + " HTTP/1.1\r\nHost: localhost\r\n\r\n").getBytes(UTF_8));
                assertThat(socket.getInputStream().readNBytes(12))
                        .asString()
                        .as(path)
                        .endsWith("401");
            }
        }
    }

    @Test
    void aProgramShowsTheTokenToTheWebSocketInAHeader() throws Exception {
        for (String[] header : new String[][] {{}, {"Authorization", "Bearer " + WRONG}}) {
            assertThatThrownBy(() -> new WebSocketTestClient(service, "live", "", header))
                    .cause()
                    .isInstanceOfSatisfying(
                            WebSocketHandshakeException.class,
                            refusal -> assertThat(refusal.getResponse().statusCode())
                                    .isEqualTo(401));
        }
        try (WebSocketTestClient live = new WebSocketTestClient(service, "live", "", BEARER)) {
            assertThat(live.send(ApiIT.FEW).send(TestScenes.frame(0)).nextJson().get("x"))
                    .hasSize(50);
        }
    }

    @Test
    void aSecretThatTurnsUpInARejectionIsMaskedInTheLog() throws Exception {
        service.call("POST", "streams/slip/updates", BodyPublishers.ofString("{\"type\": \"" + TOKEN + "\"}"), BEARER);

        await().atMost(JarProcess.TIMEOUT).until(() -> service.errors().contains("no update of type \\\"***\\\""));
    }

    @Test
    void thePageAsksForTheTokenAndThenDoesEverythingWhichNoOtherSiteCan() throws Exception {
        try (Chromium chromium = new Chromium();
                StudioPage studio = chromium.open(service.page() + "?stream=shown")) {
            List<String> addresses = new ArrayList<>();
            studio.page.onRequest(request -> addresses.add(request.url()));
            studio.page.onWebSocket(socket -> addresses.add(socket.url()));
            studio.find("#token").fill(WRONG);
            studio.press("Continue");
            assertThat(studio.find("#login-status")).containsText("That is not the token");
            studio.page.keyboard().press("Escape");
            studio.saveScreenshot("token");
            studio.find("#token").fill(TOKEN + " ");
            studio.page.keyboard().press("Enter");
            assertThat(studio.find("#empty-command")).containsText("-H \"Authorization: Bearer $MEANDER_API_TOKEN\"");
            studio.saveScreenshot("token-given");

            studio.pick("Dots");
            studio.type("Points", 40);
            service.call("POST", "streams/shown/updates", BodyPublishers.ofByteArray(TestScenes.frame(0)), BEARER);
            assertThat(studio.find("#result-caption")).containsText("40 dots");

            studio.page.reload();
            assertThat(studio.find("#result-caption")).containsText("40 dots");
            studio.awaitScreenshot(
                    "#source", screenshot -> assertThat(screenshot.patches()).isPositive());
            studio.press("Download");
            assertThat(Files.readString(studio.download("svg").path()).split("<circle"))
                    .hasSize(41);
            assertThat(studio.find("#login")).isHidden();
            assertThat(studio.page.evaluate("localStorage.length + document.cookie"))
                    .isEqualTo("0");
            assertThat(addresses)
                    .anyMatch(address -> address.startsWith("ws:"))
                    .noneMatch(address -> address.contains("t0ken") || address.contains(ENCODED));
            studio.ignoreErrors("status of 401");
            studio.ignoreErrors("Authentication failed");

            CrossSitePage.assertAllRequestsFail(chromium, service, BEARER);
        }
    }
}
