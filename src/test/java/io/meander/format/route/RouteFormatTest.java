package io.meander.format.route;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.meander.format.route.Antimeridian.LineVertex;
import io.meander.format.route.RouteOutputSettings.Autopilot;
import io.meander.patrol.LonLat;
import io.meander.patrol.Route;
import io.meander.patrol.SampleRoute;
import io.meander.patrol.Warning;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class RouteFormatTest {
    private static byte[] write(RouteFormat format, Route route) {
        return format.write(route, RouteOutputSettings.DEFAULT).get(0).bytes();
    }

    private static JsonNode json(RouteFormat format, Route route) throws IOException {
        return new ObjectMapper().readTree(write(format, route));
    }

    private static Element xml(RouteFormat format, Route route) throws Exception {
        return DocumentBuilderFactory.newDefaultNSInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(write(format, route)))
                .getDocumentElement();
    }

    private static List<Element> all(Element parent, String name) {
        NodeList found = parent.getElementsByTagName(name);
        return IntStream.range(0, found.getLength())
                .mapToObj(k -> (Element) found.item(k))
                .toList();
    }

    private static String text(Element parent, String name) {
        return all(parent, name).get(0).getTextContent();
    }

    private static LonLat place(String lon, String lat) {
        return new LonLat(Double.parseDouble(lon), Double.parseDouble(lat));
    }

    private static List<LonLat> sortie(Route route, int index) {
        return route.places()
                .subList(
                        route.sorties().get(index).first(),
                        route.sorties().get(index).last() + 1);
    }

    /** Asserts that the parts add up to the line plus two points for each cut, and that none spans the world. */
    private static void assertCut(List<List<LonLat>> parts, List<LonLat> line) {
        assertThat(parts.stream().flatMap(List::stream).filter(place -> Math.abs(place.lon()) < 180))
                .containsExactlyElementsOf(line);
        parts.forEach(RouteFormatTest::assertNoJump);
        for (int k = 1; k < parts.size(); k++) {
            LonLat end = parts.get(k - 1).get(parts.get(k - 1).size() - 1);
            assertThat(parts.get(k).get(0)).isEqualTo(new LonLat(-end.lon(), end.lat()));
        }
    }

    private static void assertNoJump(List<LonLat> part) {
        assertThat(IntStream.range(1, part.size()))
                .allMatch(k -> Math.abs(part.get(k).lon() - part.get(k - 1).lon()) <= 180);
    }

    @ParameterizedTest
    @EnumSource(names = {"ACROSS_THE_MERIDIAN", "OPEN_COUNTRY", "LOST"})
    void jsonAndCsvHoldEveryPlaceExactly(SampleRoute sample) throws IOException {
        Route route = sample.route();
        JsonNode json = json(RouteFormat.JSON, route);
        List<String> csv =
                new String(write(RouteFormat.CSV, route), UTF_8).lines().toList();

        assertThat(json.get("crs").asText()).isEqualTo("EPSG:4326");
        assertThat(json.get("recharges")).map(JsonNode::intValue).isEqualTo(route.recharges());
        assertThat(json.get("x"))
                .map(JsonNode::doubleValue)
                .isEqualTo(route.places().stream().map(LonLat::lon).toList());
        assertThat(json.get("y"))
                .map(JsonNode::doubleValue)
                .isEqualTo(route.places().stream().map(LonLat::lat).toList());
        assertThat(csv)
                .startsWith("lon,lat,time,sortie" + (route.warnings().isEmpty() ? "" : ",warnings"))
                .hasSize(route.places().size() + 1);
        Instant t0 = Instant.parse(json.get("t0").asText());
        for (int i = 0; i < route.places().size(); i++) {
            String[] cells = csv.get(i + 1).split(",", -1);
            assertThat(cells[0] + cells[1]).doesNotContain("E");
            assertThat(place(cells[0], cells[1])).isEqualTo(route.places().get(i));
            assertThat((Instant.parse(cells[2]).toEpochMilli() - t0.toEpochMilli()) / 1e3)
                    .isCloseTo(i * json.get("dt").asDouble(), within(1e-3));
            Route.Sortie sortie = route.sorties().get(Integer.parseInt(cells[3]) - 1);
            assertThat(i).isBetween(sortie.first(), sortie.last());
        }
    }

    @ParameterizedTest
    @CsvSource({"TOWN, false", "ACROSS_THE_MERIDIAN, true", "ROUND_THE_POLE, true"})
    void geoJsonHasAFeatureForEachSortieThatIsCutAtTheMeridian(SampleRoute sample, boolean crosses) throws IOException {
        Route route = sample.route();
        JsonNode features = json(RouteFormat.GEOJSON, route).get("features");

        assertThat(features).hasSameSizeAs(route.sorties());
        assertThat(features.findValuesAsText("type").contains("MultiLineString"))
                .isEqualTo(crosses);
        assertThat(features.findValuesAsText("stroke")).doesNotHaveDuplicates();
        for (int k = 0; k < features.size(); k++) {
            JsonNode feature = features.get(k);
            boolean isWhole = feature.at("/geometry/type").asText().equals("LineString");
            JsonNode coordinates = feature.at("/geometry/coordinates");
            List<List<LonLat>> parts = new ArrayList<>();
            List<Instant> times = new ArrayList<>();
            for (JsonNode part : isWhole ? List.of(coordinates) : coordinates) {
                JsonNode clock = feature.at("/properties/coordTimes" + (isWhole ? "" : "/" + parts.size()));
                assertThat(clock).hasSameSizeAs(part).allSatisfy(time -> times.add(Instant.parse(time.asText())));
                parts.add(part.valueStream()
                        .map(pair -> place(pair.get(0).asText(), pair.get(1).asText()))
                        .toList());
            }
            assertCut(parts, sortie(route, k));
            assertThat(times)
                    .isSorted()
                    .startsWith(route.timeOf(route.sorties().get(k).first()));
            assertThat(times)
                    .endsWith(Instant.parse(feature.at("/properties/end").asText()));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"UNDER_WAY", "ACROSS_THE_MERIDIAN"})
    void gpxHasATimedTrackForEachSortie(SampleRoute sample) throws Exception {
        Route route = sample.route();
        Element gpx = xml(RouteFormat.GPX, route);
        List<Element> tracks = all(gpx, "trk");

        assertThat(gpx.getNamespaceURI()).isEqualTo("http://www.topografix.com/GPX/1/1");
        assertThat(tracks).hasSameSizeAs(route.sorties());
        for (int k = 0; k < tracks.size(); k++) {
            List<Element> points = all(tracks.get(k), "trkpt");
            assertThat(points)
                    .map(point -> place(point.getAttribute("lon"), point.getAttribute("lat")))
                    .isEqualTo(sortie(route, k));
            assertThat(Instant.parse(text(points.get(7), "time")))
                    .isEqualTo(route.timeOf(route.sorties().get(k).first() + 7));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"TOWN", "ACROSS_THE_MERIDIAN", "ARCTIC"})
    void kmlHasTheSortiesInTheAirAndTheAirspaceOnTheGround(SampleRoute sample) throws Exception {
        Route route = sample.route();
        Element kml = xml(RouteFormat.KML, route);
        List<Element> marks = all(kml, "Placemark");

        assertThat(marks)
                .map(mark -> text(mark, "name"))
                .containsExactly("Sortie 1", "Sortie 2", "Sortie 3", "Base", "Area", "Clearance", "No-fly zones");
        for (int k = 0; k < 3; k++) {
            assertCut(lines(marks.get(k)), sortie(route, k));
            assertThat(text(marks.get(k), "coordinates").split(" ", -1)).allMatch(tuple -> tuple.endsWith(",100"));
        }
        assertThat(text(marks.get(0), "color"))
                .as("blue, in the order aabbggrr")
                .isEqualTo("ffd06016");
        lines(kml).forEach(RouteFormatTest::assertNoJump);
        var border = sample.metres(route.patrol().area()).getBoundary();
        assertThat(lines(marks.get(4)).stream().flatMap(List::stream))
                .hasSizeGreaterThan(7)
                .allMatch(place -> border.distance(border.getFactory().createPoint(sample.metres(place))) < 2);
    }

    private static List<List<LonLat>> lines(Element parent) {
        return all(parent, "coordinates").stream()
                .map(line -> Arrays.stream(line.getTextContent().split(" ", -1))
                        .map(tuple -> tuple.split(",", -1))
                        .map(tuple -> place(tuple[0], tuple[1]))
                        .toList())
                .toList();
    }

    @Test
    void aLineIsCutWhereItMeetsTheMeridianAndNotWhereItOnlyTouchesIt() {
        assertThat(Antimeridian.split(List.of(new LonLat(179, 0), new LonLat(-177, 8))))
                .containsExactly(
                        List.of(new LineVertex(179, 0, 0), new LineVertex(180, 2, 0.25)),
                        List.of(new LineVertex(-180, 2, 0.25), new LineVertex(-177, 8, 1)));
        assertThat(Antimeridian.split(List.of(new LonLat(179, 0), new LonLat(-180, 1), new LonLat(179, 2))))
                .containsExactly(
                        List.of(new LineVertex(179, 0, 0), new LineVertex(180, 1, 1), new LineVertex(179, 2, 2)));
        assertThat(Antimeridian.split(List.of(new LonLat(180, 0), new LonLat(-179, 1))))
                .containsExactly(List.of(new LineVertex(-180, 0, 0), new LineVertex(-179, 1, 1)));
    }

    @Test
    void warningsAreCarriedAsText() throws Exception {
        Route route = SampleRoute.TOWN.route();
        String reason = "<b>\"late\"</b> & ]]>";
        List<Warning> warnings = List.of(new Warning(Warning.WarningCode.LOW_BATTERY, reason));
        Route warned = new Route(
                route.patrol(),
                route.chart(),
                route.places(),
                route.t0(),
                route.dt(),
                route.recharges(),
                0,
                warnings,
                true,
                0,
                0);

        assertThat(json(RouteFormat.JSON, warned).at("/warnings/0/code").asText())
                .isEqualTo("low-battery");
        assertThat(json(RouteFormat.GEOJSON, warned).at("/warnings/0/reason").asText())
                .isEqualTo(reason);
        assertThat(text(xml(RouteFormat.GPX, warned), "desc")).isEqualTo("Warning: " + reason);
        assertThat(text(xml(RouteFormat.KML, warned), "description"))
                .contains("&lt;b&gt;")
                .doesNotContain("<");
        assertThat(all(xml(RouteFormat.SVG, warned), "path"))
                .anyMatch(path -> path.getAttribute("aria-label").equals("Warning: " + reason));
    }

    @ParameterizedTest
    @EnumSource
    void theBytesAreTheSameInAnyLocaleAndTimeZone(RouteFormat format) {
        Route route = SampleRoute.LOST.route();
        byte[] expected = write(format, route);
        Locale locale = Locale.getDefault();
        TimeZone zone = TimeZone.getDefault();
        try {
            TimeZone.setDefault(TimeZone.getTimeZone("Asia/Kathmandu"));
            for (String language : List.of("de-DE", "ar-EG", "tr-TR")) {
                Locale.setDefault(Locale.forLanguageTag(language));
                assertThat(write(format, route)).isEqualTo(expected);
            }
        } finally {
            Locale.setDefault(locale);
            TimeZone.setDefault(zone);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "a.GeoJSON, GEOJSON",
        "v1.2.wpl, WAYPOINTS",
        "a.txt, WAYPOINTS",
        "a.plan, PLAN",
        "a.cells.svg,",
        "a.gcode,",
        "gpx,"
    })
    void theExtensionTellsTheFormat(String name, RouteFormat format) {
        assertThat(RouteFormat.ofFile(name).orElse(null)).isEqualTo(format);
    }

    @ParameterizedTest
    @CsvSource({"0, 1, item budget", "65536, 1, item budget", "500, 9, --png-scale", "500, NaN, --png-scale"})
    void settingsOutOfRangeAreNamed(int maxItems, double scale, String name) {
        assertThatThrownBy(() -> new RouteOutputSettings(maxItems, Autopilot.PX4, scale))
                .hasMessageContaining(name);
    }
}
