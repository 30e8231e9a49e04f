package io.meander.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;

/** The reference patrol: eight hours in four sorties, round an airport and a park. It needs {@link TestData}. */
public final class PhiladelphiaPatrol {
    private PhiladelphiaPatrol() {}

    public static String spec() throws IOException {
        return """
                {"patrol": {"base": {"lon": -75.14, "lat": 39.99}, "speed": 25, "maxAccel": 3, "maxYawRate": 10,
                  "duration": 28800, "endurance": 7500, "bandwidth": 400, "clearance": 100, "area": %s, "noFly": [%s, %s]}}
                """.formatted(text("philadelphia_city_limits"), text("nofly_airport"), text("nofly_east_park"));
    }

    public static Path table() {
        return TestData.file("incidents/philadelphia_2025.csv");
    }

    /** Longitudes and latitudes, which are the table's last columns. */
    public static List<Coordinate> incidents() throws IOException {
        return Files.readAllLines(table()).stream()
                .map(row -> row.split(",", -1))
                .filter(cells -> cells[cells.length - 1].startsWith("-"))
                .map(cells -> new Coordinate(
                        Double.parseDouble(cells[cells.length - 1]), Double.parseDouble(cells[cells.length - 2])))
                .toList();
    }

    private static String text(String name) throws IOException {
        return Files.readString(TestData.file("incidents/" + name + ".geojson"));
    }
}
