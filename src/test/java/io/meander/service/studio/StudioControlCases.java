package io.meander.service.studio;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static com.microsoft.playwright.options.AriaRole.BUTTON;
import static com.microsoft.playwright.options.AriaRole.RADIO;
import static com.microsoft.playwright.options.AriaRole.SPINBUTTON;
import static io.meander.service.browser.StudioPage.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Route;
import io.meander.service.browser.Chromium;
import io.meander.service.browser.DelayingSocketProxy;
import io.meander.service.browser.StudioPage;
import io.meander.service.harness.JarProcess;
import io.meander.service.harness.KafkaTestClient;
import io.meander.testing.TestScenes;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Checks that no control drops a stored value without telling the user. */
abstract class StudioControlCases extends StudioCases {
    StudioControlCases(Chromium chromium, JarProcess service, KafkaTestClient client) {
        super(chromium, service, client);
    }

    @Test
    void aTypoIsExplainedAndChangesNothing() throws Exception {
        put("typos", "{'patrol': {'base': {'lon': 8, 'lat': 47}, 'speed': 9, 'clearance': 65, 'endurance': 700}}");
        JsonNode before = specOf("typos");
        try (StudioPage studio = open("typos")) {
            Locator clearance = studio.find(SPINBUTTON, "Clearance");
            assertThat(clearance).hasValue("65");
            for (String typo : List.of("80-", "8o", "2 km", "1e999", "1,500", "0x10", "-")) {
                clearance.selectText();
                studio.page.keyboard().type(typo + "\n");
                assertThat(studio.find("#notice")).containsText("“" + typo + "”");
                assertThat(clearance).hasValue("65");
            }
            studio.type("Counts as incidents", 0);
            assertThat(studio.find("#weight")).hasValue("20");
            studio.find(SPINBUTTON, "Endurance").fill("15 min");
            studio.type("Speed", "7,5");
            eventually(() -> assertThat(specOf("typos").toString())
                    .isEqualTo(before.toString().replace("\"speed\":9.0", "\"speed\":7.5")));
            assertThat(studio.find("#notice")).containsText("Endurance stays at 700 s");
            studio.saveScreenshot("typo");

            studio.type("Clearance", "");
            assertThat(studio.find("#loss")).containsText("Clearance (65 m)");
            eventually(() -> assertThat(specOf("typos").at("/patrol/clearance").asInt(-1))
                    .isZero());
            studio.press("Undo");
            eventually(() ->
                    assertThat(specOf("typos").at("/patrol/clearance").asInt()).isEqualTo(65));
        }
    }

    @Test
    void whatANewShapeDropsIsNamedAndCanBeBroughtBackWithEveryDigitOfTheSeed() throws Exception {
        put(
                "pinned",
                "{'points': 40, 'seed': 9007199254740993, 'maxStep': 30, 'pins': [{'index': 0, 'x': 9, 'y': 9}]}");
        JsonNode before = specOf("pinned");
        try (StudioPage studio = open("pinned")) {
            studio.pick("Dots");
            studio.pick("Dashes");
            eventually(() -> assertThat(specOf("pinned").get("shape").asText()).isEqualTo("dashes"));
            assertThat(studio.find("#loss")).containsText("Step (30 px), pins");
            assertThat(studio.find(SPINBUTTON, "Dash")).isInViewport();
            studio.saveScreenshot("undo");

            studio.press("Undo");
            eventually(() -> assertThat(specOf("pinned")).isEqualTo(before));
            assertThat(studio.find("#loss")).isHidden();
        }
    }

    @Test
    void anEditKeepsTheChangesThatThePageHasNotHeardOfYet() throws Exception {
        put("shared", "{'shape': 'dots', 'points': 30}");
        try (StudioPage studio = open("shared")) {
            DelayingSocketProxy socket = new DelayingSocketProxy(studio);
            assertThat(studio.find(SPINBUTTON, "Points")).hasValue("30");
            studio.find("summary").click();
            studio.find("#json").fill("{\"shape\": \"dots\", \"points\": 30, \"blur\": 2}");
            socket.toPage.hold();
            studio.press("Apply");
            studio.type("Gamma", 3);
            eventually(() -> assertThat(specOf("shared").toString()).contains("\"gamma\":3", "\"blur\":2"));

            put("shared", "{'shape': 'dots', 'points': 31, 'blur': 2, 'gamma': 3}");
            studio.type("Contrast", 4);
            eventually(() -> assertThat(specOf("shared").toString()).contains("\"contrast\":4", "\"points\":31"));
            socket.toPage.release();
            assertThat(studio.find(SPINBUTTON, "Points")).hasValue("31");

            studio.find("#json").fill("{\"points\": 50}");
            put("shared", "{'shape': 'dots', 'points': 32, 'blur': 2, 'gamma': 3, 'contrast': 4}");
            assertThat(studio.find(SPINBUTTON, "Points")).hasValue("32");
            studio.press("Apply");
            assertThat(studio.find("#json-status")).containsText("points changed while you were typing");
            assertThat(specOf("shared").get("points").asInt()).isEqualTo(32);
            studio.press("Apply");
            assertThat(studio.find(SPINBUTTON, "Points")).hasValue("50");
        }
    }

    @Test
    void noControlWorksHoweverLongTheSpecTakesToCome() throws Exception {
        put("slow", "{'shape': 'dots', 'points': 70}");
        client.send("slow", TestScenes.frame(0));
        try (StudioPage studio = open("slow")) {
            studio.page.clock().install();
            DelayingSocketProxy socket = new DelayingSocketProxy(studio);
            assertCaption(studio, "70 dots");

            socket.toPage.hold();
            socket.cut("slow");
            studio.page.waitForCondition(socket.toPage::holdsAny);
            studio.page.clock().fastForward(60_000);
            assertCaption(studio, "70 dots");
            assertThat(studio.find(SPINBUTTON, "Points")).hasValue("70");
            assertThat(studio.find("#spec :is(input, textarea, button):enabled"))
                    .hasCount(0);

            socket.toPage.drop();
            socket.toPage.hold();
            studio.page.reload();
            assertThat(studio.find("#empty")).containsText("Waiting for the stream");
            assertThat(studio.find(RADIO, "Curve")).not().isChecked();
            assertThat(studio.find("#spec :is(input, textarea, button):enabled"))
                    .hasCount(0);
            studio.saveScreenshot("waiting");
            socket.toPage.release();
            assertCaption(studio, "70 dots");
            assertThat(studio.find(RADIO, "Dots")).isEnabled();

            socket.toPage.hold();
            closeStream("slow");
            assertThat(service.get("streams/slow").statusCode()).isEqualTo(404);
            studio.page.waitForCondition(socket.toPage::holdsAny);
            socket.toPage.drop();
            socket.cut("slow");
            assertThat(studio.find("#empty")).containsText("This stream is gone");
            assertThat(studio.find(BUTTON, "Download")).isDisabled();
            studio.type("Gamma", 2);
            eventually(() -> assertThat(specOf("slow").toString()).contains("\"gamma\":2", "\"points\":70"));
        }
    }

    @Test
    void theNoticeOfAnOutageEndsWithIt() throws Exception {
        put("patchy", "{'points': 80}");
        try (StudioPage studio = open("patchy")) {
            studio.page.clock().install();
            studio.page.route("**/streams/patchy", Route::abort);
            studio.type("Points", 90);
            assertThat(studio.find("#notice")).containsText("does not answer");
            assertThat(studio.find(SPINBUTTON, "Points")).hasValue("80");

            studio.page.unrouteAll();
            studio.page.clock().fastForward(10_000);
            assertThat(studio.find("#notice")).isHidden();
            studio.ignoreOutageErrors();
        }
    }
}
