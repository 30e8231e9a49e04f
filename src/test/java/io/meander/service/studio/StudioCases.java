package io.meander.service.studio;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.meander.service.browser.Chromium;
import io.meander.service.browser.StudioPage;
import io.meander.service.harness.JarProcess;
import io.meander.service.harness.KafkaTestClient;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;

/** The base of the nested tests of {@link StudioIT}, which provides the browser and the running service. */
abstract class StudioCases {
    final Chromium chromium;
    final JarProcess service;
    final KafkaTestClient client;

    StudioCases(Chromium chromium, JarProcess service, KafkaTestClient client) {
        this.chromium = chromium;
        this.service = service;
        this.client = client;
    }

    StudioPage open(String stream) throws IOException {
        return chromium.open(service.page() + "?stream=" + stream);
    }

    JsonNode specOf(String stream) throws IOException, InterruptedException {
        return KafkaTestClient.parse(service.get("streams/" + stream).body());
    }

    /** Replaces the spec over HTTP, as another window would. Single quotes stand for double ones. */
    void put(String stream, String spec) throws IOException, InterruptedException {
        service.call("PUT", "streams/" + stream, BodyPublishers.ofString(spec.replace('\'', '"')));
    }

    void closeStream(String stream) throws IOException, InterruptedException {
        service.call("DELETE", "streams/" + stream, BodyPublishers.noBody());
    }

    static void assertCaption(StudioPage studio, String caption) {
        assertThat(studio.find("#result-caption")).hasText(caption);
        assertThat(studio.find("#result")).isVisible();
    }
}
