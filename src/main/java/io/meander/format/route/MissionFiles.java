package io.meander.format.route;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import io.meander.format.json.Json;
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
import java.io.IOException;
import java.util.List;
import java.util.Optional;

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
            out.writeStringField("fileType", "Plan");
            out.writeNumberField("version", 1);
            out.writeStringField("groundStation", "Meander");
            if (!route.warnings().isEmpty()) { // QGroundControl ignores members that it does not know
                MessageJson.writeWarnings(out, ResultMessage.warningsOf(route));
            }
            writeMission(out, route.patrol(), mission.items(), settings.autopilot());
            writeFence(out, fence);
            out.writeObjectFieldStart("rallyPoints");
            out.writeNumberField("version", 2);
            writeNumbers(out, "points");
            out.writeEndObject();
        });
        return file(bytes, mission.items().size(), mission, fence.note());
    }

    private static RouteFile file(byte[] bytes, int items, Mission mission, Optional<String> onFence) {
        String detour = "it follows the route's way back from outside the airspace";
        Optional<String> note = mission.leavesAirspace()
                ? Optional.of(detour + onFence.map(text -> "; " + text).orElse(""))
                : onFence;
        return new RouteFile(
                bytes, Optional.of(new RouteFile.MissionReport(items, mission.deviation(), mission.seconds(), note)));
    }

    /** Item 0, home, is written as plannedHomePosition, which QGroundControl turns into an item for ArduPilot. */
    private static void writeMission(JsonGenerator out, Patrol patrol, List<MissionItem> items, Autopilot autopilot)
            throws IOException {
        out.writeObjectFieldStart("mission");
        out.writeNumberField("version", 2);
        int firmware = switch (autopilot) { // MAV_AUTOPILOT
            case ARDUPILOT -> 3;
            case PX4 -> 12;
        };
        out.writeNumberField("firmwareType", firmware);
        out.writeNumberField("vehicleType", MULTIROTOR);
        for (String name : List.of("cruiseSpeed", "hoverSpeed")) {
            out.writeFieldName(name);
            out.writeNumber(DecimalText.format(patrol.speed()));
        }
        writeNumbers(
                out, "plannedHomePosition", patrol.base().lat(), patrol.base().lon(), 0);
        out.writeArrayFieldStart("items");
        for (int k = 1; k < items.size(); k++) {
            out.writeStartObject();
            out.writeStringField("type", "SimpleItem");
            out.writeNumberField("doJumpId", k);
            out.writeNumberField("command", items.get(k).command());
            out.writeNumberField("frame", items.get(k).frame());
            out.writeBooleanField("autoContinue", true);
            writeNumbers(out, "params", items.get(k).params());
            out.writeEndObject();
        }
        out.writeEndArray();
        out.writeEndObject();
    }

    private static void writeFence(JsonGenerator out, Geofence fence) throws IOException {
        out.writeObjectFieldStart("geoFence");
        out.writeNumberField("version", 2);
        writeNumbers(out, "circles");
        out.writeArrayFieldStart("polygons");
        for (Geofence.FenceRing ring : fence.rings()) {
            out.writeStartObject();
            out.writeNumberField("version", 1);
            out.writeBooleanField("inclusion", ring.isInclusion());
            out.writeArrayFieldStart("polygon");
            for (LonLat corner : ring.corners()) {
                writeArray(out, corner.lat(), corner.lon());
            }
            out.writeEndArray();
            out.writeEndObject();
        }
        out.writeEndArray();
        out.writeEndObject();
    }

    private static void writeNumbers(JsonGenerator out, String name, double... numbers) throws IOException {
        out.writeFieldName(name);
        writeArray(out, numbers);
    }

    /** QGroundControl reads null as NaN. */
    private static void writeArray(JsonGenerator out, double... numbers) throws IOException {
        out.writeStartArray();
        for (double number : numbers) {
            out.writeRawValue(Double.isNaN(number) ? "null" : DecimalText.format(number));
        }
        out.writeEndArray();
    }
}
