package io.meander.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.meander.testing.TestScenes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RenderPatrolTest {
    private static final String RENDER = "render ~calls.csv --spec ~spec.json ";

    private CommandRunner runner;

    /** Thefts west of the base on one day, and as many fires east of it on the next. */
    @BeforeEach
    void writeInputs(@TempDir Path folder) throws IOException {
        runner = new CommandRunner(folder);
        Random random = new Random(1);
        StringBuilder rows = new StringBuilder("lon,lat,time,type\n");
        for (int row = 0; row < 100; row++) {
            rows.append(String.format(
                    Locale.ROOT,
                    row % 2 == 0 ? "%.5f,%.5f,2025-03-01T10:00Z,Theft%n" : "%.5f,%.5f,2025-03-02T10:00Z,Fire%n",
                    random.nextGaussian(row % 2 == 0 ? 9.993 : 10.007, 0.001),
                    random.nextGaussian(50, 0.001)));
        }
        runner.write("calls.csv", rows.toString());
        runner.write("spec.json", """
                {'points': 400, 'patrol': {'base': {'lon': 10, 'lat': 50}, 'speed': 15, 'duration': 1200,
                 'endurance': 600, 'bandwidth': 100}}""");
        runner.write("east.geojson", box(9.998, 10.02));
        runner.write("middle.geojson", box(9.9985, 10.0015));
        runner.write("old.json", "precious");
        runner.write("empty.csv", "");
        runner.write("timeless.csv", "lon,lat\n10,50\n");
        Files.write(runner.file("in.pgm"), TestScenes.frame(0));
    }

    private static String box(double west, double east) {
        return "{'type': 'Polygon', 'coordinates': [[[W, 49.99], [E, 49.99], [E, 50.01], [W, 50.01], [W, 49.99]]]}"
                .replace("W", "" + west)
                .replace("E", "" + east);
    }

    private JsonNode route(String flags) throws IOException {
        assertThat(runner.run(RENDER + "-o ~r.json " + flags)).as(runner.err()).isZero();
        return runner.json("r.json");
    }

    private static double eastern(JsonNode route) {
        return route.get("x").valueStream().filter(x -> x.doubleValue() > 10).count() / 400.0;
    }

    @Test
    void everyFormatIsWrittenAndEachMissionIsReported() throws IOException {
        JsonNode route = route("-o ~r.csv ~r.geojson ~r.gpx ~r.kml ~r.svg ~r.png ~r.plan ~r.waypoints --max-items 30"
                + " --autopilot ArduPilot");

        assertThat(runner.names("r")).hasSize(11).contains("r-1.plan", "r-2.plan", "r-1.waypoints", "r-2.waypoints");
        assertThat(runner.names(".")).isEmpty();
        assertThat(route.get("t0").asText()).isEqualTo("2025-03-02T10:00:00Z");
        assertThat(runner.json("r-2.plan").at("/mission/firmwareType").intValue())
                .isEqualTo(3);
        int items = Files.readAllLines(runner.file("r-2.waypoints")).size() - 1;
        assertThat(items).isBetween(10, 30);
        assertThat(runner.err())
                .contains("Read 100 rows", "Planned 2 sorties of 1197 s")
                .containsPattern("r-2.waypoints has " + items + " items .* at most [\\d.]+ m");
    }

    @Test
    void weightsAndAgeMoveTheRoute() throws IOException {
        assertThat(eastern(route(""))).isBetween(0.4, 0.6);
        assertThat(eastern(route("--half-life 3600"))).isGreaterThan(0.8);
        assertThat(eastern(route("--category-weight Theft=50 --category-weight fires=2")))
                .isLessThan(0.2);
        assertThat(runner.err()).contains("No row has the category \"fires\"", "the nearest is \"Fire\"");
    }

    @Test
    void unknownAndStrayPlacesDoNotStretchTheMap() throws IOException {
        JsonNode clean = route("--take-off 2025-06-01T10:00+02:00");
        runner.write("calls.csv", Files.readString(runner.file("calls.csv")) + "0,0,,\n-10,50,,\n,,,x\n10.05,50,,\n");

        JsonNode dirty = route("");

        assertThat(clean.get("t0").asText()).isEqualTo("2025-06-01T08:00:00Z");
        assertThat(dirty.get("width")).isEqualTo(clean.get("width"));
        assertThat(runner.err())
                .contains("Read 101 of 104 rows", "1 row at (0, 0)", "1 row with a flipped", "1 row without coord");
    }

    @Test
    void whatCannotBeReachedIsReported() throws IOException {
        assertThat(route("--area ~east.geojson").get("x")).allMatch(x -> x.doubleValue() >= 9.998);
        assertThat(runner.err()).contains("50% of the incidents' weight is unreachable");
    }

    @Test
    void sortiesOfAnEarlierRouteAreSetAsideAndNothingIsLost() throws IOException {
        route("-o ~m.plan --endurance 400");
        byte[] third = Files.readAllBytes(runner.file("m-3.plan"));
        runner.write("m-3.plan.old", "kept");
        runner.write("m-7.plan", "{'groundStation': 'QGroundControl'}");

        route("-o ~m.plan");

        assertThat(runner.names("m-"))
                .containsExactlyInAnyOrder("m-1.plan", "m-2.plan", "m-3.plan.old", "m-3.plan.old2", "m-7.plan");
        assertThat(runner.file("m-3.plan.old")).hasContent("kept");
        assertThat(runner.file("m-3.plan.old2")).hasBinaryContent(third);
        assertThat(runner.err()).contains("m-3.plan is from an earlier route", "m-7.plan is no part of this route");
    }

    @Test
    void oneSortieHasThePlainNameAndDoesNotOutliveItsRoute() throws IOException {
        route("-o ~m.txt --duration 600");
        assertThat(runner.names("m.")).containsExactly("m.txt");

        route("-o ~m.txt");
        assertThat(runner.names("m.")).containsExactly("m.txt.old");
        assertThat(runner.names("m-")).containsExactlyInAnyOrder("m-1.txt", "m-2.txt");
    }

    @Test
    void aSortieDoesNotReplaceAFileThatTheUserNeverNamed() throws IOException {
        runner.write("notes-2.txt", "precious");

        assertThat(runner.run(RENDER + "-o ~old.json ~notes.txt")).isEqualTo(2);

        assertThat(runner.err()).hasLineCount(1).contains("notes-2.txt, which Meander did not write");
        assertThat(runner.names("notes")).containsExactly("notes-2.txt");
        assertThat(runner.file("notes-2.txt")).hasContent("precious");
        assertThat(runner.file("old.json")).hasContent("precious");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            RENDER --area ~middle.geojson                        | no incident lies where the vehicle can go
            RENDER --base 50,10                                  | not swapped
            RENDER --base 9.9,50 --area ~east.geojson            | outside
            RENDER --base 10                                     | LON,LAT
            RENDER -o ~m.plan --max-items 3                      | items
            RENDER -o ~m.gcode                                   | .geojson, .gpx
            RENDER -o ~spec.json                                 | is the input
            RENDER -o ~east.geojson --area ~east.geojson         | is the input
            RENDER --area ~spec.json                             | spec.json: type is missing
            RENDER --no-fly ~none.geojson                        | does not exist
            RENDER --category-weight Fire                        | NAME=WEIGHT
            RENDER --category-weight Fire=0 --category-weight Theft=0 | every incident weighs 0
            RENDER --max-step 3                                  | use speed
            RENDER --paper A4                                    | --paper is for a drawing
            RENDER --time-zone Europe/Pariss                     | Europe/Paris
            RENDER --date-order dm                               | mdy, dmy or ymd
            RENDER --charset utf-9                               | did you mean
            RENDER --take-off noon                               | with its zone
            RENDER --autopilot mine                              | px4 or ardupilot
            RENDER --time-column when                            | no column is called so
            render ~calls.csv -o ~old.json                       | add --base LON,LAT and --speed M/S, such as --base 10.0
            render ~calls.csv -o ~old.json ~r.gpx                | the spec has no patrol
            render ~calls.csv -o ~old.json --speed 9             | needs both --base
            render ~in.pgm -o ~old.json --spec ~spec.json        | in.pgm is no table
            render ~empty.csv -o ~old.json --spec ~spec.json     | empty.csv is empty
            render ~in.pgm -o ~old.json --half-life 9            | halfLife applies to events
            render ~in.pgm -o ~old.json --max-items 9            | --max-items is for a patrol
            render ~in.pgm -o ~old.json --x-column a             | --x-column is for a table
            send ~calls.csv --stream a --points 500              | the spec has no patrol
            send ~calls.csv --stream a --fps 3                   | --speed-up
            send ~calls.csv --stream a --speed-up -1             | --speed-up is -1
            send ~calls.csv --stream a --max-events 0            | at least 1
            send ~timeless.csv --stream a --speed-up 9           | no times to replay by
            send ~calls.csv --stream a --spec ~spec.json --points 9 | raise points
            send ~in.pgm --stream a --spec ~spec.json            | is no table
            send ~in.pgm --stream a --time-zone UTC              | --time-zone is for a table
            demo --spec ~spec.json                               | add --patrol
            demo --patrol ~calls.csv                             | makes up its own
            demo --patrol --base 10,50                           | nothing near base
            """)
    void aFailureIsOneLineAndChangesNoFile(String line, String words) throws IOException {
        var before = runner.names("");

        assertThat(runner.run(line.replace("RENDER", RENDER + "-o ~old.json"))).isEqualTo(2);

        assertThat(runner.err()).hasLineCount(1).startsWith("meander: ").contains(words);
        assertThat(runner.file("old.json")).hasContent("precious");
        assertThat(runner.names("")).hasSameElementsAs(before);
    }
}
