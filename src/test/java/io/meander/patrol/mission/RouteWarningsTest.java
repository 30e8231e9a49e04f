package io.meander.patrol.mission;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.meander.InputException;
import io.meander.format.route.RouteFile;
import io.meander.format.route.RouteFormat;
import io.meander.format.route.RouteOutputSettings;
import io.meander.patrol.LonLat;
import io.meander.patrol.Route;
import io.meander.patrol.SampleRoute;
import io.meander.patrol.Warning;
import io.meander.patrol.Warning.WarningCode;
import io.meander.patrol.map.MapMark;
import io.meander.patrol.map.RouteMap;
import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadataNode;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.text.StringEscapeUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Every code in every format, as a reader of that format finds it. A new format does not compile until it is read here. */
class RouteWarningsTest {
    private static final RouteOutputSettings SETTINGS =
            new RouteOutputSettings(40, RouteOutputSettings.Autopilot.PX4, 0.2);

    private static final List<Warning> ALL = Arrays.stream(WarningCode.values())
            .map(code -> new Warning(code, "reason " + code.ordinal() + ", with \"<noFly[1]>\" & more"))
            .toList();

    private static Route route(List<LonLat> places, List<Integer> recharges, List<Warning> warnings) {
        Route town = SampleRoute.TOWN.route();
        return new Route(town.patrol(), town.chart(), places, town.t0(), town.dt(), recharges, 0, warnings, true, 0, 0);
    }

    /** A whole sortie, and one that ends away from base, as it must if the base is unreachable. */
    private static Route warned() {
        Route town = SampleRoute.TOWN.route();
        int home = town.sorties().get(0).last();
        return route(town.places().subList(0, home + 100), List.of(0, home), ALL);
    }

    private static Route grounded() {
        LonLat base = SampleRoute.TOWN.route().patrol().base();
        return route(
                List.of(base, base), List.of(0, 1), List.of(new Warning(WarningCode.BASE_UNREACHABLE, "stay down")));
    }

    /** What the file says, once for each sortie that a program may show on its own. */
    private static List<String> texts(RouteFormat format, RouteFile file) throws Exception {
        String text = new String(file.bytes(), UTF_8);
        return switch (format) {
            case JSON -> List.of(words(new ObjectMapper().readTree(text)));
            case PLAN -> List.of(words(GroundStationReader.plan(file)));
            case GEOJSON ->
                new ObjectMapper()
                        .readTree(text)
                        .get("features")
                        .valueStream()
                        .map(feature -> feature.at("/properties/warnings").asText())
                        .toList();
            case CSV ->
                CSVFormat.RFC4180.builder().setHeader().get().parse(new StringReader(text)).stream()
                        .map(row -> row.get("warnings"))
                        .filter(cell -> !cell.isEmpty())
                        .toList();
            case WAYPOINTS -> {
                assertThat(GroundStationReader.table(file)).hasSizeLessThan(SETTINGS.maxItems());
                yield text.lines().filter(line -> line.startsWith("#")).toList();
            }
            case GPX -> children(file, "trk", "desc");
            case KML ->
                children(file, "Placemark", "description").stream()
                        .map(StringEscapeUtils::unescapeHtml4)
                        .toList();
            case SVG -> children(file, "svg", "desc");
            case PNG -> List.of(textChunk(file));
        };
    }

    private static String words(JsonNode owner) {
        return owner.get("warnings")
                .valueStream()
                .map(warning -> "(" + warning.get("code").asText() + "): "
                        + warning.get("reason").asText())
                .collect(Collectors.joining(" "));
    }

    private static List<String> children(RouteFile file, String parent, String name) throws Exception {
        NodeList all = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(file.bytes()))
                .getElementsByTagName(name);
        return IntStream.range(0, all.getLength())
                .mapToObj(all::item)
                .filter(node -> node.getParentNode().getNodeName().equals(parent))
                .map(node -> node.getTextContent())
                .toList();
    }

    private static String textChunk(RouteFile file) throws Exception {
        ImageReader reader = ImageIO.getImageReadersByFormatName("png").next();
        reader.setInput(ImageIO.createImageInputStream(new ByteArrayInputStream(file.bytes())));
        assertThat(reader.read(0).getHeight()).isEqualTo(180);
        var tree = (IIOMetadataNode) reader.getImageMetadata(0).getAsTree("javax_imageio_png_1.0");
        return ((Element) tree.getElementsByTagName("tEXtEntry").item(0)).getAttribute("value");
    }

    @ParameterizedTest
    @EnumSource
    void everyFileAndEverySortieHasEveryWarning(RouteFormat format) throws Exception {
        List<RouteFile> files = format.write(warned(), SETTINGS);
        boolean isOneWhole =
                List.of(RouteFormat.JSON, RouteFormat.SVG, RouteFormat.PNG).contains(format);

        assertThat(files).hasSize(format.isPerSortie() ? 2 : 1);
        for (RouteFile file : files) {
            List<String> texts = texts(format, file);
            assertThat(texts).hasSize(format.isPerSortie() || isOneWhole ? 1 : 2);
            for (Warning warning : ALL) {
                assertThat(texts)
                        .allMatch(text -> text.contains("(" + warning.code().label() + "): " + warning.reason()));
            }
        }
    }

    @Test
    void aMapShowsThemAllWithinItsFrame() {
        RouteMap map = RouteMap.of(warned());
        String shown = map.layers().stream()
                .flatMap(layer -> layer.marks().stream())
                .filter(mark ->
                        !mark.text().isEmpty() && mark.shape().getBounds2D().getMaxY() < map.height())
                .map(MapMark::text)
                .collect(Collectors.joining(" "));

        assertThat(ALL).allMatch(warning -> shown.contains(warning.reason()));
    }

    @Test
    void aMissionThatCannotReturnLoitersAtItsLastPlace() {
        Route route = warned();
        List<GroundStationReader.LoadedItem> rows =
                GroundStationReader.table(RouteFormat.WAYPOINTS.write(route, SETTINGS, 1));
        GroundStationReader.LoadedItem last = rows.get(rows.size() - 1);
        LonLat end = route.places().get(route.places().size() - 1);

        assertThat(rows).noneMatch(row -> row.command() == GroundStationReader.RETURN);
        assertThat(last.command()).isEqualTo(GroundStationReader.LOITER);
        assertThat(SampleRoute.TOWN.metres(last.place()).distance(SampleRoute.TOWN.metres(end)))
                .isLessThan(0.05);
    }

    @ParameterizedTest
    @EnumSource
    void aVehicleThatMustNotTakeOffGetsEveryFileButAMission(RouteFormat format) throws Exception {
        if (format.isPerSortie()) {
            assertThatThrownBy(() -> format.write(grounded(), SETTINGS))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("stay down");
        } else {
            assertThat(texts(format, format.write(grounded(), SETTINGS, 0)))
                    .singleElement()
                    .asString()
                    .contains("stay down");
        }
    }
}
