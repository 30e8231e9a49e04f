package io.meander.service;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.options.AriaRole;
import io.meander.service.browser.Chromium;
import io.meander.service.browser.DiscMedia;
import io.meander.service.browser.Screenshot;
import io.meander.service.browser.StudioPage;
import io.meander.service.harness.JarProcess;
import io.meander.service.harness.KafkaTestClient;
import io.meander.service.harness.SmallPatrol;
import io.meander.testing.TestData;
import java.awt.Color;
import java.nio.file.Files;
import java.nio.file.Path;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code demo} from the packaged jar, and opens its page. */
class DemoIT {
    @TempDir
    Path folder;

    @Test
    void theDemoNeedsNothingButJavaAndLeavesNoDataBehind() throws Exception {
        try (JarProcess demo = JarProcess.start(folder, "demo", "--port", "0", "--kafka-port", "0")
                        .awaitReady();
                KafkaTestClient client = new KafkaTestClient(demo.bootstrap())) {
            Assertions.assertThat(client.trajectories("demo", 10))
                    .anyMatch(message -> message.get("start").asText().equals("warm"));
            Assertions.assertThat(folder).isDirectoryContaining(DemoIT::holdsKafkaData);
        }
        Assertions.assertThat(folder).isDirectoryNotContaining(DemoIT::holdsKafkaData);
    }

    private static boolean holdsKafkaData(Path entry) {
        return Files.exists(entry.resolve("kafka"));
    }

    @Test
    void aVideoWithoutFfmpegGetsAClearError() throws Exception {
        Files.writeString(folder.resolve("film.mp4"), "a film");
        try (JarProcess demo = JarProcess.start(folder, "demo", "film.mp4")) {
            Assertions.assertThat(demo.exitCode()).isEqualTo(2);
            Assertions.assertThat(demo.errors()).hasLineCount(1).contains("install ffmpeg");
        }
    }

    @Test
    void thePageShowsTheMovingCurveAndOtherStreamsAndSaysWhenTheServiceIsGone() throws Exception {
        try (Chromium chromium = new Chromium();
                JarProcess demo = JarProcess.start(
                                folder, "demo --port 0 --kafka-port 0 --points 2000 --fps 8".split(" "))
                        .awaitReady();
                KafkaTestClient client = new KafkaTestClient(demo.bootstrap());
                StudioPage studio = chromium.open(demo.page())) {
            assertThat(studio.find("#result-caption")).hasText("one line through 2,000 points");
            studio.awaitScreenshot(
                    "#result",
                    screenshot -> Assertions.assertThat(screenshot.share(0)).isBetween(0.05, 0.8));
            Screenshot first = studio.screenshot("#result");
            studio.awaitScreenshot(
                    "#result",
                    screenshot ->
                            Assertions.assertThat(screenshot.distance(first)).isGreaterThan(0.02));
            studio.saveScreenshot("demo");

            if (System.getenv("MEANDER_TEST_DATA") != null) {
                drawAstronaut(studio);
            }

            client.sendJson("other", "{'type': 'spec', 'shape': 'dots', 'points': 123}");
            client.send("other", DiscMedia.png(DiscMedia.GREY, Color.WHITE));
            studio.pickStream("other");
            studio.awaitScreenshot(
                    "#result",
                    screenshot -> Assertions.assertThat(screenshot.patches()).isEqualTo(123));

            SmallPatrol.start(client, "guard");
            SmallPatrol.reportOutsideArea(client, "guard");
            studio.pickStream("guard");
            assertThat(studio.find("#warnings")).containsText("outside the area");

            studio.page.goBack();
            assertThat(studio.find("#result-caption")).hasText("123 dots");
            assertThat(studio.find("#warnings")).isEmpty();
            assertThat(studio.find("#map")).isHidden();

            demo.stop();
            assertThat(studio.find("#outage")).containsText("does not answer");
            studio.page.context().close(); // or it would go on trying
            studio.ignoreOutageErrors();
        }
    }

    /** The README's picture. */
    private static void drawAstronaut(StudioPage studio) throws Exception {
        studio.drop("astronaut.png", "image/png", Files.readAllBytes(TestData.file("photos/astronaut.png")));
        assertThat(studio.find("#source-caption")).hasText("512 × 512");
        studio.find(AriaRole.SWITCH, "Colour").check();
        studio.type("Points", 40_000);
        assertThat(studio.find("#result-caption")).hasText("one line through 40,000 points");
        studio.awaitScreenshot(
                "#result",
                screenshot -> Assertions.assertThat(screenshot.ink(0.45, 0.25))
                        .isCloseTo(studio.screenshot("#source").ink(0.45, 0.25), Assertions.within(0.06)));
        studio.saveScreenshot("astronaut");
    }
}
