package io.meander.format.route;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.meander.format.json.Json;
import io.meander.format.json.JsonWriter;
import io.meander.format.message.MessageJson;
import io.meander.format.message.ResultMessage;
import io.meander.format.message.WarningText;
import io.meander.format.route.RouteOutputSettings.Autopilot;
import io.meander.format.text.DecimalText;
import io.meander.patrol.LonLat;
import io.meander.patrol.Patrol;
import io.meander.patrol.Route;
import io.meander.patrol.mission.Geofence;
import io.meander.patrol.mission.Mission;
import io.meander.patrol.mission.MissionItem;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes one sortie as a ground station's mission: a QGroundControl .plan, or a table in QGC WPL 110 format. */
final class MissionFiles {
    /** MAV_TYPE_QUADROTOR. A route may slow almost to a stop, which only a vehicle that hovers can do. */
    private static final int MULTIROTOR = 2;

    private MissionFiles() {}

    static RouteFile waypoints(Route route, int sortie, RouteOutputSettings settings) {
        Mission mission = Mission.of(route, sortie, settings.maxItems());
        StringBuilder table = new StringBuilder("QGC WPL 110\n");
        List<MissionItem> items = mission.items();
        for (int row = 0; row < items.size(); row++) {
            appendRow(table.append(row).append(row == 0 ? "\t1\t" : "\t0\t"), items.get(row));
        }
        // Warnings go in a last line that starts with #, which Mission Planner and pymavlink skip. QGroundControl has
        // no comments, rejects a line without twelve fields, and ignores the item number in the first. So the line
        // repeats the last item, which is harmless because the copy is never reached.
        Optional<String> warnings = WarningText.of(route);
        warnings.ifPresent(
                text -> appendRow(table.append("# ").append(text).append("\t0\t"), items.get(items.size() - 1)));
        int rows = items.size() + (warnings.isPresent() ? 1 : 0);
        return file(table.toString().getBytes(UTF_8), rows, mission, Optional.empty());
    }

    /** Appends a row's columns from the coordinate frame onwards. */
    private static void appendRow(StringBuilder table, MissionItem item) {
        table.append(item.frame()).append('\t').append(item.command()).append('\t');
        for (double param : item.params()) {
            // Readers spell NaN in different ways, and ArduCopter ignores a waypoint's yaw.
            DecimalText.append(table, Double.isNaN(param) ? 0 : param).append('\t');
        }
        table.append("1\n");
    }

    static RouteFile plan(Route route, int sortie, RouteOutputSettings settings) {
        Mission mission = Mission.of(route, sortie, settings.maxItems());
        Geofence fence = new Geofence(route.chart(), mission);
        byte[] bytes = Json.write(out -> {
            out.field("fileType", "Plan").field("version", 1).field("groundStation", "Meander");
            if (!route.warnings().isEmpty()) { // QGroundControl ignores members that it does not know
                MessageJson.writeWarnings(out, ResultMessage.warningsOf(route));
            }
            writeMission(out, route.patrol(), mission.items(), settings.autopilot());
            writeFence(out, fence);
            out.begin("rallyPoints").field("version", 2).raw("points", "[]").end();
        });
        return file(bytes, mission.items().size(), mission, fence.note());
    }

    private static RouteFile file(byte[] bytes, int items, Mission mission, Optional<String> fenceNote) {
        String detour = "it follows the route's way back from outside the airspace";
        String withDetour = detour + fenceNote.map(text -> "; " + text).orElse("");
        Optional<String> note = mission.leavesAirspace() ? Optional.of(withDetour) : fenceNote;
        return new RouteFile(
                bytes, Optional.of(new RouteFile.MissionReport(items, mission.deviation(), mission.seconds(), note)));
    }

    /** Item 0, home, is written as plannedHomePosition, which QGroundControl turns into an item for ArduPilot. */
    private static void writeMission(JsonWriter out, Patrol patrol, List<MissionItem> items, Autopilot autopilot) {
        int firmware = switch (autopilot) { // MAV_AUTOPILOT
            case ARDUPILOT -> 3;
            case PX4 -> 12;
        };
        LonLat home = patrol.base();
        out.begin("mission").field("version", 2);
        out.field("firmwareType", firmware).field("vehicleType", MULTIROTOR);
        out.decimal("cruiseSpeed", patrol.speed()).decimal("hoverSpeed", patrol.speed());
        out.raw("plannedHomePosition", jsonArray(home.lat(), home.lon(), 0));
        out.objects("items", items.subList(1, items.size()), (item, k) -> {
            out.field("type", "SimpleItem").field("doJumpId", k + 1);
            out.field("command", item.command()).field("frame", item.frame());
            out.field("autoContinue", true).raw("params", jsonArray(item.params()));
        });
        out.end();
    }

    private static void writeFence(JsonWriter out, Geofence fence) {
        out.begin("geoFence").field("version", 2).raw("circles", "[]");
        out.objects("polygons", fence.rings(), (ring, k) -> {
            Stream<String> corners = ring.corners().stream().map(corner -> jsonArray(corner.lat(), corner.lon()));
            out.field("version", 1).field("inclusion", ring.isInclusion());
            out.raw("polygon", corners.collect(joining(",", "[", "]")));
        });
        out.end();
    }

    /** QGroundControl reads null as NaN. */
    private static String jsonArray(double... numbers) {
        return Arrays.stream(numbers)
                .mapToObj(number -> Double.isNaN(number) ? "null" : DecimalText.format(number))
                .collect(joining(",", "[", "]"));
    }
}
