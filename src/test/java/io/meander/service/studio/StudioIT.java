package io.meander.service.studio;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static com.microsoft.playwright.options.AriaRole.BUTTON;
import static com.microsoft.playwright.options.AriaRole.RADIO;
import static com.microsoft.playwright.options.AriaRole.SLIDER;
import static com.microsoft.playwright.options.AriaRole.SPINBUTTON;
import static com.microsoft.playwright.options.AriaRole.SWITCH;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Download;
import com.microsoft.playwright.options.ColorScheme;
import com.microsoft.playwright.options.FilePayload;
import io.meander.format.image.PnmCodec;
import io.meander.service.browser.Chromium;
import io.meander.service.browser.CrossSitePage;
import io.meander.service.browser.DiscMedia;
import io.meander.service.browser.Screenshot;
import io.meander.service.browser.StudioPage;
import io.meander.service.harness.JarProcess;
import io.meander.service.harness.KafkaTestClient;
import io.meander.testing.ImageBytes;
import io.meander.testing.TestData;
import io.meander.testing.TestScenes;
import java.awt.Color;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Drives the page in a real browser against the real service, and looks at what it draws. */
class StudioIT {
    private static final String RESULT = "#result";

    @TempDir
    static Path folder;

    private static Chromium chromium;
    private static JarProcess service;
    private static KafkaTestClient client;

    @BeforeAll
    static void start() throws IOException {
        chromium = new Chromium(
                "--use-fake-device-for-media-stream",
                "--use-file-for-fake-video-capture=" + DiscMedia.video(folder),
                "--deny-permission-prompts");
        service = JarProcess.serve(folder);
        client = new KafkaTestClient(service.bootstrap());
    }

    @AfterAll
    static void stop() throws Exception {
        for (AutoCloseable part : new AutoCloseable[] {chromium, client, service}) {
            if (part != null) {
                part.close();
            }
        }
    }

    @Test
    void aDroppedImageIsDrawnSteeredDownloadedAndClosed() throws Exception {
        try (StudioPage studio = open("unborn")) {
            assertThat(studio.find("#empty")).containsText("Nothing here yet");
            studio.drop("large.png", "image/png", ImageBytes.encode(DiscMedia.disc(1600, DiscMedia.GREY, null), "png"));
            studio.awaitScreenshot(RESULT, StudioIT::assertShowsTheDisc);
            studio.awaitScreenshot("#source", StudioIT::assertShowsTheDisc);
            assertThat(studio.find("#source-caption")).hasText("1280 × 960");
            assertThat(studio.page.url()).endsWith("stream=" + studio.stream());
            studio.saveScreenshot("image");

            studio.find(SWITCH, "Closed loop").check();
            studio.type("Points", 150); // last, so that the line starts cold whether or not both are sent together
            assertThat(studio.find("#result-caption")).hasText("one closed line through 150 points");
            studio.awaitScreenshot(
                    RESULT, screenshot -> assertThat(screenshot.patches()).isOne());
            studio.pick("Dots");
            studio.awaitScreenshot(
                    RESULT, screenshot -> assertThat(screenshot.patches()).isEqualTo(150));
            assertThat(get(studio.stream()).has("closed")).isFalse();
            assertThat(studio.find("#notice")).isHidden();

            studio.press("Download");
            Download svg = studio.download("svg");
            assertThat(svg.suggestedFilename()).isEqualTo(studio.stream() + ".svg");
            assertThat(Files.readString(svg.path()).split("<circle")).hasSize(151);
            studio.saveScreenshot("download");
            studio.press("Done");

            studio.pick("Curve");
            studio.type("Lines", 3);
            assertThat(studio.find("#result-caption")).hasText("3 lines through 150 points");

            studio.press("Close");
            studio.press("Close the stream");
            assertThat(studio.find("#empty")).containsText("This stream is closed");
            assertThat(studio.find("#streams")).not().containsText(studio.stream());
        }
    }

    @Test
    void anotherSitesPageCanDoNothing() throws Exception {
        CrossSitePage.assertAllRequestsFail(chromium, service);
    }

    @Test
    void aPhotoIsTurnedUprightAndWhatTheBrowserCannotReadIsLeftToMeander() throws Exception {
        try (StudioPage studio = open("unborn")) {
            byte[] turned = ImageBytes.jpeg(DiscMedia.disc(160, DiscMedia.GREY, Color.WHITE), 6);
            studio.find("#file").setInputFiles(new FilePayload("photo.jpg", "image/jpeg", turned));
            assertThat(studio.find("#source-caption")).hasText("120 × 160");
            studio.awaitScreenshot(
                    RESULT, screenshot -> assertThat(screenshot.ink(0.6, 0.3)).isCloseTo(DiscMedia.TONE, within(0.05)));

            studio.drop(
                    "scan.tif",
                    "image/tiff",
                    ImageBytes.encode(DiscMedia.disc(120, DiscMedia.GREY, Color.WHITE), "tiff"));
            assertThat(studio.find("#source-caption")).hasText("120 × 90");
            studio.awaitScreenshot(RESULT, StudioIT::assertShowsTheDisc);

            studio.drop("notes.txt", "text/plain", "no picture".getBytes(UTF_8));
            assertThat(studio.find("#notice")).containsText("notes.txt was not drawn It is not an image");
            studio.drop("film.mp4", "video/mp4", "no film".getBytes(UTF_8));
            assertThat(studio.find("#notice")).containsText("cannot play film.mp4");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gpu", "cpu"})
    void eachPainterDrawsEveryKindOfMarkInItsTrueTone(String painter) throws Exception {
        client.sendJson(painter, "{'type': 'spec', 'points': 500}");
        client.send(painter, DiscMedia.png(DiscMedia.GREY, Color.WHITE));
        try (StudioPage studio = open(painter + "&painter=" + painter)) {
            assertThat(studio.find(RESULT)).hasAttribute("data-painter", painter);
            studio.awaitScreenshot(RESULT, StudioIT::assertShowsTheDisc);

            client.sendJson(painter, "{'type': 'spec', 'points': 200, 'curves': 2, 'closed': true}");
            client.send(
                    painter,
                    PnmCodec.writePgm(TestScenes.discs(1, new double[] {50, 90, 30}, new double[] {190, 90, 30})));
            studio.awaitScreenshot(RESULT, screenshot -> {
                assertThat(Math.min(screenshot.ink(0.2, 0.5), screenshot.ink(0.8, 0.5)))
                        .isGreaterThan(0.7);
                assertThat(screenshot.patches()).isEqualTo(2);
            });

            client.sendJson(painter, "{'type': 'spec', 'shape': 'dashes', 'points': 300, 'color': true}");
            client.send(painter, DiscMedia.png(new Color(255, 153, 153), Color.WHITE));
            studio.awaitScreenshot(RESULT, screenshot -> {
                assertThat(screenshot.ink(0.3, 0.4))
                        .isCloseTo(DiscMedia.TONE * 2 / 3, within(0.04)); // in green and blue
                assertThat(screenshot.share(0xFF0000, 0.3, 0.4, 0.1))
                        .isGreaterThan(DiscMedia.TONE / 2); // the rest is edges
                assertThat(screenshot.share(0)).isZero();
            });

            client.sendJson(
                    painter, "{'type': 'spec', 'shape': 'dots', 'points': 400, 'density': 'light', 'weights': 'free'}");
            client.send(painter, DiscMedia.png(DiscMedia.GREY, new Color(26, 26, 26)));
            studio.awaitScreenshot(RESULT, screenshot -> {
                assertThat(screenshot.ink(0.3, 0.4)).isCloseTo(DiscMedia.TONE, within(0.05));
                assertThat(screenshot.ink(0.8, 0.7)).isCloseTo(0.9, within(0.04));
            });
            studio.saveScreenshot("light-" + painter);
        }
    }

    @Test
    void theCameraIsDrawnAsInAMirrorGoesOnAfterARejectionAndIsReleased() throws Exception {
        try (StudioPage studio = open("unborn")) {
            studio.press("Use my camera");
            assertThat(studio.find("#notice")).containsText("Allow it");

            studio.page.context().grantPermissions(List.of("camera"));
            studio.page.evaluate("""
                    () => {
                      const ask = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
                      navigator.mediaDevices.getUserMedia = async (wish) => (window.lent = await ask(wish));
                    }""");
            studio.press("Use my camera");
            assertThat(studio.find("#title")).containsText("camera-");
            studio.type("Points", 1000);
            assertFollowsTheVideo(studio, 0.75);
            assertThat(studio.find("#rate")).hasText(Pattern.compile("[1-9]"));
            assertThat(studio.find("#solve")).containsText("ms");
            studio.saveScreenshot("camera");

            client.send(studio.stream(), "no picture".getBytes(UTF_8));
            assertThat(studio.find("#rejected")).hasText("1");
            studio.assertKeepsUpdating();

            assertThat(studio.page.evaluate("lent.active")).isEqualTo(true);
            studio.press("Stop the camera");
            assertThat(studio.page.evaluate("lent.active")).isEqualTo(false);
        }
    }

    @Test
    void aDroppedVideoPlays() throws Exception {
        Path video = folder.resolve("film.webm");
        TestData.ffmpeg("-i", folder.resolve("film.y4m"), "-c:v", "libvpx", video);
        try (StudioPage studio = open("unborn")) {
            studio.drop("film.webm", "video/webm", Files.readAllBytes(video));
            assertThat(studio.find(BUTTON, "Stop the video")).isVisible();
            studio.type("Points", 1000);
            studio.drop("notes.txt", "text/plain", "no picture".getBytes(UTF_8));
            assertThat(studio.find("#notice")).containsText("notes.txt");
            assertFollowsTheVideo(studio, 0.25);
        }
    }

    @Test
    void theKeyboardSteersOnAPhoneAndReasonsStayText() throws Exception {
        String id = "k".repeat(128);
        client.sendJson(id, "{'type': 'spec', 'points': 300, 'seed': 7, 'maxStep': 20}");
        client.send(id, DiscMedia.png(DiscMedia.GREY, Color.WHITE));
        var phone = new Browser.NewContextOptions().setViewportSize(340, 700).setDeviceScaleFactor(2);
        try (StudioPage studio =
                chromium.open(service.page() + "?stream=" + id, phone.setColorScheme(ColorScheme.DARK))) {
            assertThat(studio.find(SPINBUTTON, "Step")).hasValue("20");
            studio.awaitScreenshot(RESULT, StudioIT::assertShowsTheDisc);
            assertThat(studio.find("#result canvas").evaluate("it => Math.round(it.width / it.clientWidth)"))
                    .isEqualTo(2);

            studio.tabTo(studio.find(RADIO, "Curve"));
            studio.page.keyboard().press("ArrowRight");
            studio.page.keyboard().press("Tab");
            assertThat(studio.find(SLIDER, "Points")).hasCSS("outline-style", "solid");
            studio.page.keyboard().press("Home");
            studio.awaitScreenshot(
                    RESULT, screenshot -> assertThat(screenshot.patches()).isEqualTo(100));
            assertThat(get(id).get("seed").asInt()).isEqualTo(7);

            studio.type("Gamma", 50);
            assertThat(studio.find("#notice")).containsText("gamma is 50");
            assertThat(studio.find(SPINBUTTON, "Gamma")).hasValue("1");
            studio.ignoreErrors("status of 400");

            client.sendJson(id, "{'type': 'spec', '<img src=x><b>': 1}");
            assertThat(studio.find("#notice")).containsText("<img src=x><b>");
            assertThat(studio.find("#notice img, #notice b")).hasCount(0);
            assertThat(studio.page.evaluate("document.documentElement.scrollWidth"))
                    .isEqualTo(340);
            studio.saveScreenshot("phone");
        }
    }

    @Test
    void thePageComesBackWithTheService() throws Exception {
        client.sendJson("lasting", "{'type': 'spec', 'shape': 'dots', 'points': 60}");
        client.send("lasting", TestScenes.frame(0));
        try (StudioPage studio = open("lasting")) {
            studio.press("Download");
            String port = String.valueOf(URI.create(service.page()).getPort());
            client.close();
            service.stop();
            assertThat(studio.find("#outage")).containsText("does not answer");
            studio.find("#files button").first().click();
            assertThat(studio.find("#download-status"))
                    .containsText("Could not download lasting.svg: Meander does not");
            studio.press("Done");
            studio.saveScreenshot("offline");

            service = JarProcess.start(folder, "serve", "--port", port, "--kafka-port", "0")
                    .awaitReady();
            client = new KafkaTestClient(service.bootstrap());
            assertThat(studio.find("#outage")).isEmpty();
            client.send("lasting", DiscMedia.png(DiscMedia.GREY, Color.WHITE));
            studio.awaitScreenshot(
                    RESULT, screenshot -> assertThat(screenshot.ink(0.8, 0.7)).isZero());
            assertThat(studio.screenshot(RESULT).patches()).isEqualTo(60);
            studio.ignoreOutageErrors();
        }
    }

    @Nested
    class Controls extends StudioControlCases {
        Controls() {
            super(StudioIT.chromium, StudioIT.service, StudioIT.client);
        }
    }

    @Nested
    class Feeds extends StudioFeedCases {
        Feeds() {
            super(StudioIT.chromium, StudioIT.service, StudioIT.client);
        }
    }

    @Nested
    class Maps extends StudioMapCases {
        Maps() {
            super(StudioIT.chromium, StudioIT.service, StudioIT.client);
        }
    }

    private static StudioPage open(String stream) throws IOException {
        return chromium.open(service.page() + "?stream=" + stream);
    }

    private static JsonNode get(String route) throws IOException, InterruptedException {
        return KafkaTestClient.parse(service.get("streams/" + route).body());
    }

    private static void assertShowsTheDisc(Screenshot screenshot) {
        assertThat(screenshot.ratio()).isCloseTo(4.0 / 3, within(0.02));
        assertThat(screenshot.ink(0.3, 0.4)).isCloseTo(DiscMedia.TONE, within(0.05));
        assertThat(screenshot.ink(0.8, 0.7)).isLessThan(0.01);
    }

    private static void assertFollowsTheVideo(StudioPage studio, double across) {
        for (double down : new double[] {0.25, 0.75}) {
            studio.awaitScreenshot(RESULT, screenshot -> {
                assertThat(screenshot.ink(across, down)).isGreaterThan(0.6);
                assertThat(screenshot.ink(across, 1 - down)).isLessThan(0.25);
            });
        }
    }
}
