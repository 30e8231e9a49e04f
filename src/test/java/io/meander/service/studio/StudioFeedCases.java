package io.meander.service.studio;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static com.microsoft.playwright.options.AriaRole.BUTTON;
import static io.meander.service.browser.StudioPage.eventually;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.meander.service.browser.Chromium;
import io.meander.service.browser.DelayingSocketProxy;
import io.meander.service.browser.DiscMedia;
import io.meander.service.browser.StudioPage;
import io.meander.service.harness.JarProcess;
import io.meander.service.harness.KafkaTestClient;
import io.meander.testing.ImageBytes;
import java.awt.Color;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Tests of sending files and the camera's frames, and of the settings that they are drawn with. */
abstract class StudioFeedCases extends StudioCases {
    StudioFeedCases(Chromium chromium, JarProcess service, KafkaTestClient client) {
        super(chromium, service, client);
    }

    @Test
    void settingsLastThroughARefusedFileAReloadAndAPictureWithoutMass() throws Exception {
        try (StudioPage studio = open("prepared")) {
            studio.pick("Dots");
            studio.type("Points", 45);
            dropDisc(studio, 200);
            assertCaption(studio, "45 dots");
            String stream = studio.stream();

            byte[] tiff = ImageBytes.encode(DiscMedia.disc(120, DiscMedia.GREY, Color.WHITE), "tiff");
            studio.drop("torn.tif", "image/tiff", Arrays.copyOf(tiff, tiff.length / 2));
            assertThat(studio.find("#notice")).containsText("torn.tif was not drawn");
            studio.drop("spec.txt", "text/plain", "{\"type\": \"spec\"}".getBytes(UTF_16));
            assertThat(studio.find("#notice")).containsText("spec.txt was not drawn");
            studio.type("Points", 46);
            assertCaption(studio, "46 dots");

            assertThat(studio.find("#no-mass")).isEmpty();
            studio.drop("white.png", "image/png", DiscMedia.png(Color.WHITE, Color.WHITE));
            assertThat(studio.find("#no-mass")).containsText("nothing dark to draw");
            assertThat(studio.find("#rejected")).hasText("1");
            assertThat(studio.find("#notice")).isHidden();

            studio.page.reload();
            dropDisc(studio, 160);
            assertCaption(studio, "46 dots");
            assertThat(studio.stream()).isEqualTo(stream);
            assertThat(studio.find("#no-mass")).isEmpty();

            studio.pick("Motion");
            eventually(() -> assertThat(specOf(stream).get("density").asText()).isEqualTo("motion"));
            dropDisc(studio, 120);
            assertThat(studio.find("#no-mass")).containsText("set Follow to Dark");
            studio.saveScreenshot("no-mass");
            studio.pick("Dark");
            assertThat(studio.find("#no-mass")).isEmpty();
        }
    }

    @Test
    void aFeedOutlastsARefusedFileAndDoesNotReopenAStreamThatAnotherWindowCloses() throws Exception {
        try (StudioPage studio = open("filmed")) {
            DelayingSocketProxy socket = new DelayingSocketProxy(studio);
            studio.page.context().grantPermissions(List.of("camera"));
            studio.pick("Dots");
            studio.type("Points", 55);
            studio.press("Use my camera");
            assertCaption(studio, "55 dots");
            String stream = studio.stream();

            studio.drop("minutes.pdf", "application/pdf", "%PDF-1.7 minutes".getBytes(UTF_8));
            assertThat(studio.find("#notice")).containsText("minutes.pdf was not drawn It is not an image");
            assertThat(studio.stream()).isEqualTo(stream);
            studio.saveScreenshot("refused");
            studio.assertKeepsUpdating();

            socket.toService.hold();
            studio.page.waitForCondition(socket.toService::holdsImage);
            closeStream(stream);
            assertThat(studio.find("#empty")).containsText("This stream is closed");
            socket.toService.release();
            socket.send(stream, "{\"type\": \"marker\"}");
            assertThat(studio.find("#notice")).containsText("marker");
            assertThat(service.get("streams/" + stream).statusCode()).isEqualTo(404);
            assertThat(studio.find("#empty")).containsText("This stream is closed");

            studio.press("Use my camera");
            assertCaption(studio, "55 dots");
            dropDisc(studio, 200);
            assertThat(studio.find(BUTTON, "Use my camera")).isVisible();
            studio.ignoreErrors("status of 404"); // the source of the frames that were on their way
        }
    }

    private static void dropDisc(StudioPage studio, int width) throws IOException {
        studio.drop(
                "disc.png", "image/png", ImageBytes.encode(DiscMedia.disc(width, DiscMedia.GREY, Color.WHITE), "png"));
        assertThat(studio.find("#source-caption")).hasText(width + " × " + width * 3 / 4);
    }
}
