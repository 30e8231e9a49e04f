package io.meander.service.studio;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.BoundingBox;
import io.meander.patrol.map.MapPalette;
import io.meander.service.browser.Chromium;
import io.meander.service.browser.DelayingSocketProxy;
import io.meander.service.browser.StudioPage;
import io.meander.service.harness.JarProcess;
import io.meander.service.harness.KafkaTestClient;
import io.meander.service.harness.SmallPatrol;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Tests of the patrol's map: the outcome of each added incident, and a route's warnings. */
abstract class StudioMapCases extends StudioCases {
    private static final String MAP = "#map";

    /** Half the side of the area, in metres. It is a square about the base, and fills the map but for the margins. */
    private static final double HALF_SIDE = 1521;

    private static final int MARGIN = 28;

    /** A square of 300 m, 800 m west of the base. */
    private static final String BLOCK = """
            {'type': 'Polygon', 'coordinates': [[[7.9875, 46.9987], [7.9915, 46.9987], [7.9915, 47.0013], [7.9875, 47.0013]]]}""";

    StudioMapCases(Chromium chromium, JarProcess service, KafkaTestClient client) {
        super(chromium, service, client);
    }

    @Test
    void anIncidentDrawsTheRouteTowardsIt() throws Exception {
        SmallPatrol.start(client, "guard");
        try (StudioPage studio = open("guard")) {
            int[] colors = IntStream.range(0, 2).map(MapPalette::sortieColor).toArray();
            assertThat(studio.find("#sorties li")).hasCount(2);
            studio.awaitScreenshot(
                    MAP,
                    screenshot -> assertThat(List.of(
                                    screenshot.share(colors[0]),
                                    screenshot.share(colors[1]),
                                    screenshot.share(0xFFCA70)))
                            .allMatch(share -> share > 0));
            assertThat(studio.find("#warnings")).isEmpty();
            studio.type("Half-life", 3600);
            assertThat(studio.find("#revision")).hasText("2");
            assertThat(studio.screenshot(MAP).share(colors[0], 0.25, 0.8, 0.05)).isZero();

            studio.find("#weight").fill("2");
            BoundingBox box = studio.find(MAP).boundingBox();
            studio.find(MAP).click(new Locator.ClickOptions().setPosition(0.25 * box.width, 0.8 * box.height));
            studio.awaitScreenshot(
                    MAP,
                    screenshot -> assertThat(screenshot.share(colors[0], 0.25, 0.8, 0.05))
                            .isGreaterThan(0.01));
            assertThat(routeOf("guard").get("t0").asText()).isEqualTo("2025-06-01T12:00:00Z");

            studio.page.keyboard().press("Shift+ArrowRight");
            studio.page.keyboard().press("Enter");
            assertThat(studio.find("#revision")).hasText("4");

            studio.press("Download");
            studio.find("#sortie").selectOption("2");
            Download plan = studio.download("plan");
            assertThat(plan.suggestedFilename()).isEqualTo("guard-2.plan");
            assertThat(plan.path())
                    .hasBinaryContent(service.get("streams/guard/trajectory.plan?sortie=2")
                            .body());
            studio.press("Done");

            assertThat(studio.find("#key-vehicle")).isHidden();
            SmallPatrol.reportOutsideArea(client, "guard");
            assertThat(studio.find("#warnings")).containsText("outside the area");
            assertThat(studio.find("#key-vehicle")).isVisible();
            studio.saveScreenshot("patrol");
        }
    }

    @Test
    void eachIncidentIsSentOnceAndItsFateIsTold() throws Exception {
        start("fates", BLOCK);
        try (StudioPage studio = open("fates")) {
            DelayingSocketProxy socket = new DelayingSocketProxy(studio);
            Locator status = studio.find("#incident-status");
            assertThat(studio.find("#revision")).hasText("1");
            assertThat(studio.find("#planning")).isHidden();

            socket.toPage.hold();
            studio.page.mouse().dblclick(pixel(studio, 0, 600)[0], pixel(studio, 0, 600)[1]);
            assertThat(studio.find("#planning")).isVisible();
            assertThat(status).containsText("Planning");
            socket.toPage.release();
            assertThat(status).containsText("Added");
            assertThat(studio.find("#planning")).isHidden();

            click(studio, -800, 0);
            assertThat(status).containsText("in a no-fly zone");
            click(studio, -600, 0);
            assertThat(status).containsText("within the clearance");
            click(studio, 0, -1570);
            assertThat(status).containsText("outside the area");
            click(studio, 1400, 1400);
            assertThat(status).containsText("too far");
            studio.saveScreenshot("incidents");
            studio.type("Counts as incidents", 0.001);
            click(studio, 700, -700);
            assertThat(studio.find("#revision")).hasText("7");
            assertThat(status).containsText("Added");

            studio.type("Counts as incidents", "1e300");
            click(studio, 300, 0);
            assertThat(status).containsText("Rejected");
            assertThat(studio.find("#notice")).containsText("The incident was rejected");

            socket.toPage.hold();
            studio.type("Speed", 11);
            assertThat(studio.find("#planning")).isVisible();
            socket.toPage.release();
            assertThat(studio.find("#revision")).hasText("8");
            assertThat(studio.find("#planning")).isHidden();
        }
    }

    @Test
    void theOpenDownloadDialogFollowsTheSortiesAndShowsEveryWarning() throws Exception {
        start("alarms", BLOCK);
        try (StudioPage studio = open("alarms")) {
            studio.press("Download");
            assertThat(studio.find("#sortie option")).hasCount(2);
            studio.find("#sortie").selectOption("2");
            put("alarms", spec(BLOCK).replace("'duration': 560", "'duration': 280"));
            assertThat(studio.find("#sortie option")).hasCount(1);
            assertThat(studio.find("#download-change")).containsText("numbered anew");
            assertThat(studio.download("plan").suggestedFilename()).isEqualTo("alarms-1.plan");

            client.sendJson(
                    "alarms",
                    "{'type': 'position', 'lon': 8, 'lat': 46.985, 'battery': 20, 'time': '2025-06-01T12:03:00Z'}");
            assertThat(studio.find("#download-change")).containsText("planned again");
            assertShowsAllWarnings(studio, "alarms", "#download-warnings", "outside-area", "low-battery");
            studio.saveScreenshot("warnings-dialog");
            studio.page.setViewportSize(360, 700);
            studio.saveScreenshot("warnings-dialog-phone");
            studio.press("Done");
            assertShowsAllWarnings(studio, "alarms", "#warnings", "outside-area", "low-battery");
            assertThat(studio.find("#streams [title=alarms]")).containsText("2 warnings");
            studio.saveScreenshot("warnings-phone");

            studio.press("Download");
            closeStream("alarms");
            assertThat(studio.find("#downloads")).isHidden();
            assertThat(studio.find("#warnings")).isEmpty();
        }
    }

    @Test
    void aCircleIsDrawnAtItsRadiusOutlastsAnEditAndCanCloseTheBase() throws Exception {
        String circle =
                "{'type': 'Feature', 'properties': {'radius': 400}, 'geometry': {'type': 'Point', 'coordinates': %s}}";
        start("round", circle.formatted("[7.9895, 47]"));
        JsonNode zones = specOf("round").at("/patrol/noFly");
        try (StudioPage studio = open("round")) {
            studio.type("Clearance", 0);
            assertThat(studio.find("#revision")).hasText("2");
            assertThat(specOf("round").at("/patrol/noFly")).isEqualTo(zones);
            click(studio, -800 + 265, 265);
            assertThat(studio.find("#incident-status")).containsText("in a no-fly zone");
            click(studio, -800 + 305, 305);
            assertThat(studio.find("#incident-status")).containsText("Added");

            client.sendJson(
                    "round", "{'type': 'position', 'lon': 8.012, 'lat': 47.004, 'time': '2025-06-01T12:02:00Z'}");
            put("round", spec(circle.formatted("[8, 47]")));
            assertShowsAllWarnings(studio, "round", "#warnings", "base-unreachable");
            assertThat(studio.find("#sorties li")).hasCount(1);
            studio.awaitScreenshot(
                    MAP,
                    screenshot -> assertThat(screenshot.share(MapPalette.sortieColor(0)))
                            .isPositive());

            client.sendJson("round", "{'type': 'position', 'lon': 8.012, 'lat': 47.004, 'time': '2062-01-01'}");
            assertThat(studio.find("#notice")).containsText("2062");
            studio.saveScreenshot("closed-base");

            client.sendJson("round", """
                    {'type': 'events', 'events': [{'lon': 8.01, 'lat': 47, 'time': '2025-06-01T12:02:00Z'},
                                                  {'lon': 8.01, 'lat': 47, 'time': '2071-01-01'}]}""");
            assertThat(studio.find("#notice")).containsText("rejected in part");
            studio.page.setViewportSize(360, 700);
            studio.type("Clearance", "");
            assertThat(studio.find("#warning-count")).isInViewport();
            assertThat(studio.find("#loss")).isInViewport();
            studio.saveScreenshot("closed-base-phone");
        }
    }

    private void assertShowsAllWarnings(StudioPage studio, String stream, String list, String... codes)
            throws IOException, InterruptedException {
        assertThat(studio.find(list + " p")).containsText(codes);
        JsonNode warnings = routeOf(stream).get("warnings");
        assertThat(studio.find(list + " p")).hasCount(warnings.size());
        for (JsonNode warning : warnings) {
            assertThat(studio.find(list).getByText(warning.get("reason").asText()))
                    .isInViewport();
        }
    }

    private JsonNode routeOf(String stream) throws IOException, InterruptedException {
        return KafkaTestClient.parse(
                service.get("streams/" + stream + "/trajectory").body());
    }

    private static String spec(String zones) {
        return """
                {'points': 256, 'halfLife': 86400, 'patrol': {
                  'base': {'lon': 8, 'lat': 47}, 'speed': 10, 'duration': 560, 'endurance': 300, 'bandwidth': 150,
                  'clearance': 100, 'noFly': [%s], 'area': {'type': 'Polygon',
                    'coordinates': [[[7.98, 46.98632], [8.02, 46.98632], [8.02, 47.01368], [7.98, 47.01368]]]}}}
                """.formatted(zones);
    }

    private void start(String stream, String zones) throws Exception {
        put(stream, spec(zones));
        client.sendJson(
                stream,
                "{'type': 'events', 'events': [{'lon': 8.005, 'lat': 47.002, 'time': '2025-06-01T12:00:00Z'}]}");
    }

    private static void click(StudioPage studio, double east, double north) {
        double[] pixel = pixel(studio, east, north);
        studio.page.mouse().click(pixel[0], pixel[1]);
    }

    /** Where on the page a place is that lies so many metres from the base. */
    private static double[] pixel(StudioPage studio, double east, double north) {
        BoundingBox map = studio.find(MAP).boundingBox();
        double scale = (Math.min(map.width, map.height) / 2 - MARGIN) / HALF_SIDE;
        return new double[] {map.x + map.width / 2 + scale * east, map.y + map.height / 2 - scale * north};
    }
}
