package io.meander.service.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Page;
import com.sun.net.httpserver.HttpServer;
import io.meander.service.harness.JarProcess;
import io.meander.service.harness.KafkaTestClient;
import io.meander.testing.TestScenes;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.Map;

/** A page from a second local server, which tries each way that a browser has to use the service. */
public final class CrossSitePage {
    private static final String ATTEMPTS = """
            async (base) => {
              const outcome = (attempt) => attempt.then(() => "worked", () => "failed");
              const loaded = (target, event) => new Promise((resolve, reject) => {
                target.addEventListener(event, resolve);
                target.addEventListener("error", reject);
              });
              const post = { method: "POST", mode: "no-cors", body: '{"type":"close"}' };
              await outcome(fetch(`${base}/updates`, post));
              await outcome(fetch(`${base}/updates`, { ...post, referrerPolicy: "no-referrer" }));
              document.body.innerHTML = `<iframe name="sink"></iframe>
                <form method="post" enctype="text/plain" target="sink" action="${base}/updates">
                <input name="a" value="b"></form>`;
              const posted = loaded(document.querySelector("iframe"), "load");
              document.querySelector("form").submit();
              await posted;
              return {
                read: await outcome(fetch(`${base}/trajectory`)),
                delete: await outcome(fetch(base, { method: "DELETE" })),
                socket: await outcome(loaded(new WebSocket(`${base.replace("http", "ws")}/live`), "open")),
                picture: await outcome(loaded(Object.assign(new Image(), { src: `${base}/source` }), "load")),
              };
            }""";

    private CrossSitePage() {}

    /** {@code headers} authenticate the test's own requests to the service. */
    public static void assertAllRequestsFail(Chromium chromium, JarProcess service, String... headers)
            throws Exception {
        long before = send(service, headers);
        await().atMost(JarProcess.TIMEOUT)
                .until(() -> service.get("streams/victim/source", headers).statusCode() == 200);
        HttpServer site = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        site.createContext("/", exchange -> {
            exchange.getResponseHeaders().add("Content-Type", "text/html");
            exchange.sendResponseHeaders(200, 0);
            exchange.close();
        });
        site.start();
        try (Page page = chromium.blank()) {
            for (String host : List.of("127.0.0.1", "localhost")) {
                page.navigate("http://" + host + ":" + site.getAddress().getPort() + "/");
                assertThat(page.evaluate(ATTEMPTS, service.page() + "streams/victim"))
                        .isEqualTo(
                                Map.of("read", "failed", "delete", "failed", "socket", "failed", "picture", "failed"));
            }
        } finally {
            site.stop(0);
        }
        assertThat(send(service, headers)).as("the next offset").isEqualTo(before + 1);
        service.call("DELETE", "streams/victim", BodyPublishers.noBody(), headers);
    }

    private static long send(JarProcess service, String... headers) throws Exception {
        byte[] receipt = service.call(
                        "POST", "streams/victim/updates", BodyPublishers.ofByteArray(TestScenes.frame(0)), headers)
                .body();
        return KafkaTestClient.parse(receipt).get("offset").asLong();
    }
}
