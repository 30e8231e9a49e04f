package io.meander.patrol.mission;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.meander.format.route.RouteFile;
import io.meander.patrol.LonLat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Loads missions as strictly as a ground station does. */
final class GroundStationReader {
    static final int WAYPOINT = 16;
    static final int LOITER = 17;
    static final int RETURN = 20;
    static final int TAKE_OFF = 22;
    static final int SPEED = 178;

    /** An item, with 0 for a parameter that is left open. */
    record LoadedItem(int frame, int command, List<Double> params) {
        /** As the autopilot gets it, in whole ten-millionths of a degree. */
        LonLat place() {
            return new LonLat((long) (1e7 * params.get(5)) / 1e7, (long) (1e7 * params.get(4)) / 1e7);
        }
    }

    private GroundStationReader() {}

    /** Home first. A comment must be the last line, and to a reader that knows none, the last item again. */
    static List<LoadedItem> table(RouteFile file) {
        List<String> lines = new String(file.bytes(), UTF_8).lines().toList();
        assertThat(lines.get(0)).isEqualTo("QGC WPL 110");
        List<LoadedItem> rows = new ArrayList<>();
        for (String line : lines.subList(1, lines.size())) {
            if (line.startsWith("#")) {
                assertThat(lines).hasSize(rows.size() + 2);
                assertThat(line.split("\t", 2)[1])
                        .isEqualTo(lines.get(rows.size()).split("\t", 2)[1]);
                continue;
            }
            assertThat(line).matches(rows.size() + (rows.isEmpty() ? "\t1" : "\t0") + "(\t-?\\d+(\\.\\d+)?){9}\t1");
            String[] cells = line.split("\t", -1);
            List<Double> params =
                    Arrays.stream(cells, 4, 11).map(Double::valueOf).toList();
            rows.add(new LoadedItem(Integer.parseInt(cells[2]), Integer.parseInt(cells[3]), params));
        }
        return rows;
    }

    static JsonNode plan(RouteFile file) throws IOException {
        JsonNode plan = new ObjectMapper().readTree(file.bytes());
        assertThat(plan.get("fileType").asText()).isEqualTo("Plan");
        assertThat(plan.get("groundStation").isTextual()).isTrue();
        assertThat(List.of("", "/mission", "/geoFence", "/rallyPoints"))
                .map(part -> plan.at(part + "/version").intValue())
                .containsExactly(1, 2, 2, 2);
        assertThat(List.of("/geoFence/circles", "/geoFence/polygons", "/rallyPoints/points"))
                .allMatch(part -> plan.at(part).isArray());
        assertThat(plan.at("/geoFence/polygons"))
                .allMatch(ring -> ring.get("version").intValue() == 1
                        && ring.get("inclusion").isBoolean());
        return plan;
    }

    /** Without home. */
    static List<LoadedItem> items(JsonNode plan) {
        List<LoadedItem> rows = new ArrayList<>();
        for (JsonNode item : plan.at("/mission/items")) {
            assertThat(item.get("type").asText()).isEqualTo("SimpleItem");
            assertThat(item.get("autoContinue").booleanValue()).isTrue();
            assertThat(item.get("params")).hasSize(7).allMatch(param -> param.isNumber() || param.isNull());
            List<Double> params = IntStream.range(0, 7)
                    .mapToObj(k -> item.get("params").get(k).asDouble())
                    .toList();
            rows.add(new LoadedItem(
                    item.get("frame").intValue(), item.get("command").intValue(), params));
        }
        return rows;
    }

    /** The places that the vehicle flies through. */
    static List<LonLat> path(List<LoadedItem> rows) {
        return rows.stream()
                .filter(row -> row.frame() == 3)
                .map(LoadedItem::place)
                .toList();
    }
}
