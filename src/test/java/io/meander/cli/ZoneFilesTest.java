package io.meander.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ZoneFilesTest {
    private static final String RENDER = "render ~calls.csv --base 20,0 --speed 15 --duration 600 --points 300 ";

    private CommandRunner runner;

    @BeforeEach
    void writeInputs(@TempDir Path folder) throws IOException {
        runner = new CommandRunner(folder);
        runner.write("calls.csv", "lon,lat\n20.009,0\n20.005,0.001\n20.02,0\n");
        runner.write("none.json", "{'type': 'FeatureCollection', 'features': []}");
        runner.write("area.json", point("20, 0", "'radius': 1200"));
        runner.write("zones.json", """
                {'type': 'FeatureCollection', 'features': [%s, {'type': 'Feature', 'geometry':
                 {'type': 'Point', 'coordinates': [20.005, 0], 'extent': {'subType': 'Circle', 'radius': 250}}}]}
                """.formatted(point("23, 1", "'radius': 900")));
    }

    private static String point(String position, String properties) {
        return "{'type': 'Feature', 'properties': {" + properties + "}, 'geometry': {'type': 'Point', 'coordinates': ["
                + position + "]}}";
    }

    /** From a place on the equator. */
    private static double metres(double lon, JsonNode x, JsonNode y) {
        return Math.hypot(111_319.5 * (x.asDouble() - lon), 110_574.3 * y.asDouble());
    }

    private static DoubleStream distances(JsonNode route, double lon) {
        return IntStream.range(0, route.get("x").size())
                .mapToDouble(
                        k -> metres(lon, route.get("x").get(k), route.get("y").get(k)));
    }

    @Test
    void circlesHoldInTheRouteAndInTheFence() throws IOException {
        assertThat(runner.run(RENDER + "--area ~area.json --no-fly ~zones.json -o ~r.json ~r.plan"))
                .as(runner.err())
                .isZero();

        assertThat(runner.err()).contains("zones.json holds 2 no-fly zones").doesNotContain("Warning");
        assertThat(distances(runner.json("r.json"), 20.005).min().orElseThrow()).isBetween(250.0, 350.0);
        assertThat(distances(runner.json("r.json"), 20).max().orElseThrow()).isBetween(900.0, 1200.0);
        JsonNode fence = runner.json("r.plan").at("/geoFence/polygons");
        assertThat(fence.findValuesAsText("inclusion")).containsExactly("true", "false");
        assertThat(fence.at("/0/polygon").valueStream().map(corner -> metres(20, corner.get(1), corner.get(0))))
                .allSatisfy(distance -> assertThat(distance).isBetween(1200.0, 1230.0));
        assertThat(fence.at("/1/polygon").valueStream().map(corner -> metres(20.005, corner.get(1), corner.get(0))))
                .allSatisfy(distance -> assertThat(distance).isBetween(250.0, 275.0));
    }

    @Test
    void aFileWithoutZonesAndABarePointAreSaid() throws IOException {
        runner.write("mast.json", point("20.005, 0", ""));

        assertThat(runner.run(RENDER + "--no-fly ~none.json --no-fly ~mast.json -o ~r.json"))
                .isZero();
        assertThat(runner.err())
                .contains("none.json holds no zone", "mast.json holds 1 no-fly zone")
                .containsPattern("Warning \\(airspace\\): noFly\\[1].* neither a radius nor a clearance");
        assertThat(runner.json("r.json").get("warnings")).hasSize(2);
    }

    @Test
    void aSwappedZoneIsAnError() throws IOException {
        runner.write("swapped.json", point("0, 20.005", "'radius': 250"));

        assertThat(runner.run(RENDER + "--no-fly ~zones.json --no-fly ~swapped.json -o ~r.json"))
                .isNotZero();
        assertThat(runner.err()).hasLineCount(1).contains("noFly[1]", "swapped");
        assertThat(runner.file("r.json")).doesNotExist();
    }
}
