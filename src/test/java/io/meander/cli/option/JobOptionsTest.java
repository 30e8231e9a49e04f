package io.meander.cli.option;

import static org.assertj.core.api.Assertions.assertThat;

import io.meander.cli.CommandRunner;
import io.meander.engine.Job;
import io.meander.patrol.LonLat;
import io.meander.patrol.Patrol;
import io.meander.testing.TestData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

class JobOptionsTest {
    @Mixin
    private JobOptions options;

    private CommandRunner runner;

    @BeforeEach
    void writeInputs(@TempDir Path folder) throws IOException {
        runner = new CommandRunner(folder);
        runner.write("area", "{'type': 'Polygon', 'coordinates': [[[-4, 1], [-2, 1], [-3, 3], [-4, 1]]]}");
        runner.write("mast", "{'type': 'Feature', 'geometry': {'type': 'Point', 'coordinates': [-3, 1.5]}}");
        runner.write("spec", """
                {'halfLife': 5, 'patrol': {'base': {'lon': 1, 'lat': 2}, 'speed': 3, 'maxAccel': 4, 'altitude': 50,
                 'categoryWeights': {'a': 2, 'b': 3}, 'noFly': [{'type': 'Point', 'coordinates': [7, 8]}]}}""");
    }

    private Job parse(String line) throws IOException {
        new CommandLine(this).setOverwrittenOptionsAllowed(true).parseArgs(runner.arguments(line));
        return options.resolve(TestData.LIMITS);
    }

    @Test
    void eachFlagSetsItsFieldOfThePatrol() throws IOException, ParseException {
        Job job = parse("--base -3,2 --speed 11 --max-accel 1.5 --max-yaw-rate 12 --duration 1300 --endurance 700"
                + " --altitude 40 --bandwidth 90 --prior 0.2 --clearance 25 --area ~area --no-fly ~mast --no-fly ~area"
                + " --category-weight a=b,c=2 --category-weights d=0 --half-life 60");

        var area = new WKTReader().read("POLYGON ((-4 1, -2 1, -3 3, -4 1))");
        var zones = List.of(new WKTReader().read("POINT (-3 1.5)"), area);
        Map<String, Double> weights = Map.of("a=b,c", 2.0, "d", 0.0);
        assertThat(job.patrol())
                .hasValue(new Patrol(
                        area,
                        zones,
                        25,
                        new LonLat(-3, 2),
                        11,
                        1.5,
                        12,
                        1300,
                        700,
                        40,
                        OptionalDouble.of(90),
                        0.2,
                        weights));
        assertThat(job.halfLife()).hasValue(60);
        assertThat(options.replacedZonesNote()).isEmpty();
    }

    @Test
    void withoutAPatrolTheSharedFlagsAreInPixels() throws IOException {
        Job job = parse("--max-accel 1.5 --bandwidth 9 --width 30 --height 20");

        assertThat(job.patrol()).isEmpty();
        assertThat(job.spec().maxAccel()).hasValue(1.5);
        assertThat(job.bandwidth()).hasValue(9);
        assertThat(List.of(job.width().getAsInt(), job.height().getAsInt())).containsExactly(30, 20);
    }

    @Test
    void flagsWinAndTheRestOfTheFilesPatrolStays() throws IOException {
        Job job = parse("--max-accel 1.5 --speed 9 --category-weight b=7 --no-fly ~mast --half-life 6 --spec ~spec");

        Patrol patrol = job.patrol().orElseThrow();
        assertThat(List.of(patrol.maxAccel(), patrol.speed(), patrol.altitude()))
                .containsExactly(1.5, 9.0, 50.0);
        assertThat(patrol.categoryWeights()).isEqualTo(Map.of("a", 2.0, "b", 7.0));
        assertThat(patrol.noFly()).singleElement().hasToString("POINT (-3 1.5)");
        assertThat(job.halfLife()).hasValue(6);
        assertThat(options.replacedZonesNote()).hasValue("--no-fly replaces the 1 zone of --spec");
    }
}
