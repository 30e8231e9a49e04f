package io.meander.format.route;

import io.meander.format.json.Json;
import io.meander.format.json.JsonWriter;
import io.meander.format.message.MessageJson;
import io.meander.format.message.ResultMessage;
import io.meander.format.message.WarningText;
import io.meander.format.route.Antimeridian.LineVertex;
import io.meander.format.text.DecimalText;
import io.meander.patrol.Route;
import io.meander.patrol.map.MapPalette;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Writes a route as GeoJSON (RFC 7946), with a feature for each sortie. */
final class RouteGeoJson {
    private RouteGeoJson() {}

    static byte[] write(Route route) {
        return Json.write(out -> {
            out.field("type", "FeatureCollection");
            out.decimal("unreachable", Math.round(1e6 * route.unreachable()) / 1e6);
            MessageJson.writeWarnings(out, ResultMessage.warningsOf(route));
            out.objects("features", route.sorties(), (sortie, k) -> writeSortie(out, route, sortie, k));
        });
    }

    private static void writeSortie(JsonWriter out, Route route, Route.Sortie sortie, int index) {
        List<List<LineVertex>> parts = Antimeridian.split(route.placesOf(sortie));
        out.field("type", "Feature").begin("properties").field("sortie", index + 1);
        out.field("start", route.timeOf(sortie.first()).toString());
        out.field("end", route.timeOf(sortie.last()).toString());
        out.decimal("altitude", route.patrol().altitude()); // a third coordinate would be a height above the ellipsoid
        out.field("stroke", DecimalText.formatColor(MapPalette.sortieColor(index)));
        // A GIS shows a feature's properties, and drops the collection's own members.
        WarningText.of(route).ifPresent(text -> out.field("warnings", text));
        writeParts(out, "coordTimes", parts, vertex -> {
            long millis = Math.round(1000 * route.dt() * (sortie.first() + vertex.index()));
            return "\"" + route.t0().plusMillis(millis) + "\"";
        });
        out.end().begin("geometry").field("type", parts.size() == 1 ? "LineString" : "MultiLineString");
        writeParts(out, "coordinates", parts, vertex -> "[" + vertex.text() + "]");
        out.end();
    }

    /** Writes an array with an element for each vertex or, if there are several parts, an array of such arrays. */
    private static void writeParts(
            JsonWriter out, String name, List<List<LineVertex>> parts, Function<LineVertex, String> element) {
        String arrays = parts.stream()
                .map(part -> part.stream().map(element).collect(Collectors.joining(",", "[", "]")))
                .collect(Collectors.joining(","));
        out.raw(name, parts.size() == 1 ? arrays : "[" + arrays + "]");
    }
}
