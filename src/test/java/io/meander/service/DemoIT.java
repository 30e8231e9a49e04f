package io.meander.service;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import io.meander.testing.Data;
import io.meander.testing.Scenes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
        var launch = new BrowserType.LaunchOptions().setExecutablePath(Data.program("chromium", "google-chrome"));
        PlaywrightAssertions.setDefaultAssertionTimeout(Jar.PATIENCE.toMillis());
        try (Jar demo = Jar.start(folder, "demo", "--port", "0", "--kafka-port", "0", "--points", "2000")
                        .ready();
                Client client = new Client(demo.bootstrap());
                Playwright playwright = Playwright.create(
                        new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")))) {
            Page page = playwright.chromium().launch(launch).newPage();
            List<String> errors = new ArrayList<>();
            page.onPageError(errors::add);
            page.navigate(demo.page());

            Locator curve = page.locator("#drawing path");
            assertThat(curve).isVisible();
            assertThat(curve).not().hasAttribute("d", curve.getAttribute("d"));
            assertThat(page.locator("#status")).containsText("2000 points");

            client.sendJson("other", "{'type': 'spec', 'shape': 'dots', 'points': 123}");
            client.send("other", Scenes.frame(0));
            page.locator("#stream").selectOption("other");
            assertThat(page.locator("#drawing circle")).hasCount(123);

            client.sendJson("other", "{'type': 'spec', 'shape': 'dashes', 'points': 45, 'color': true}");
            assertThat(page.locator("#drawing path")).hasCount(45);

            assertShowsAPatrol(page, client);

            demo.stop();
            assertThat(page.locator("#status")).containsText("does not answer");
            Assertions.assertThat(errors).isEmpty();
        }
    }

    private static void assertShowsAPatrol(Page page, Client client) throws Exception {
        assertThat(page.locator("#files a")).hasCount(0);
        Hamlet.start(client, "guard");
        page.locator("#stream").selectOption("guard");
        assertThat(page.locator("#sorties path")).hasCount(2);
        assertThat(page.locator("#status")).containsText("2 sorties");
        assertThat(page.locator("#vehicle")).hasCount(0);
        assertThat(page.locator("#warnings")).isEmpty();
        Path plan = page.waitForDownload(() -> page.getByText(".plan").click()).path();
        Assertions.assertThat(plan).content().contains("\"fileType\":\"Plan\"");

        Hamlet.stray(client, "guard");
        assertThat(page.locator("#vehicle")).isVisible();
        assertThat(page.locator("#warnings")).containsText("outside the area");

        page.locator("#stream").selectOption("demo");
        assertThat(page.locator("#warnings")).isEmpty();
        assertThat(page.locator("#files a")).hasCount(0);
    }
}
