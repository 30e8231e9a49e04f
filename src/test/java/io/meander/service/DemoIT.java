package io.meander.service;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.options.AriaRole;
import io.meander.testing.Data;
import java.awt.Color;
import java.nio.file.Files;
import java.nio.file.Path;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoIT {
    @TempDir
    Path folder;

    @Test
    void theDemoNeedsNothingButJavaAndLeavesNoDataBehind() throws Exception {
        try (Jar demo = Jar.start(folder, "demo", "--port", "0", "--kafka-port", "0")
                        .ready();
                Client client = new Client(demo.bootstrap())) {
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
        try (Jar demo = Jar.start(folder, "demo", "film.mp4")) {
            Assertions.assertThat(demo.exitCode()).isEqualTo(2);
            Assertions.assertThat(demo.errors()).hasLineCount(1).contains("install ffmpeg");
        }
    }

    @Test
    void thePageShowsTheMovingCurveAndOtherStreamsAndSaysWhenTheServiceIsGone() throws Exception {
        try (Chromium chromium = new Chromium();
                Jar demo = Jar.start(folder, "demo --port 0 --kafka-port 0 --points 2000 --fps 8".split(" "))
                        .ready();
                Client client = new Client(demo.bootstrap());
                Studio studio = chromium.open(demo.page())) {
            assertThat(studio.find("#result-caption")).hasText("one line through 2,000 points");
            studio.see("#result", shot -> Assertions.assertThat(shot.share(0)).isBetween(0.05, 0.8));
            Shot first = studio.look("#result");
            studio.see(
                    "#result",
                    shot -> Assertions.assertThat(shot.distance(first)).isGreaterThan(0.02));
            studio.photograph("demo");

            if (System.getenv("MEANDER_TEST_DATA") != null) {
                drawAstronaut(studio);
            }

            client.sendJson("other", "{'type': 'spec', 'shape': 'dots', 'points': 123}");
            client.send("other", Props.png(Props.GREY, Color.WHITE));
            studio.pickStream("other");
            studio.see("#result", shot -> Assertions.assertThat(shot.patches()).isEqualTo(123));

            Hamlet.start(client, "guard");
            Hamlet.stray(client, "guard");
            studio.pickStream("guard");
            assertThat(studio.find("#warnings")).containsText("outside the area");

            studio.page.goBack();
            assertThat(studio.find("#result-caption")).hasText("123 dots");
            assertThat(studio.find("#warnings")).isEmpty();
            assertThat(studio.find("#map")).isHidden();

            demo.stop();
            assertThat(studio.find("#outage")).containsText("does not answer");
            studio.page.context().close(); // or it would go on trying
            studio.excuseOutage();
        }
    }

    /** The README's picture. */
    private static void drawAstronaut(Studio studio) throws Exception {
        studio.drop("astronaut.png", "image/png", Files.readAllBytes(Data.file("photos/astronaut.png")));
        assertThat(studio.find("#source-caption")).hasText("512 × 512");
        studio.find(AriaRole.SWITCH, "Colour").check();
        studio.type("Points", 40_000);
        assertThat(studio.find("#result-caption")).hasText("one line through 40,000 points");
        studio.see(
                "#result",
                shot -> Assertions.assertThat(shot.ink(0.45, 0.25))
                        .isCloseTo(studio.look("#source").ink(0.45, 0.25), Assertions.within(0.06)));
        studio.photograph("astronaut");
    }
}
