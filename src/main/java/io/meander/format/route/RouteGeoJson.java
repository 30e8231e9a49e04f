package io.meander.format.route;

import com.fasterxml.jackson.core.JsonGenerator;
import io.meander.format.json.Json;
import io.meander.format.message.MessageJson;
import io.meander.format.message.ResultMessage;
import io.meander.format.message.WarningText;
import io.meander.format.route.Antimeridian.LineVertex;
import io.meander.format.text.DecimalText;
import io.meander.patrol.Route;
import io.meander.patrol.map.MapPalette;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Writes a route as GeoJSON (RFC 7946), with a feature for each sortie. The altitude is a property, because a third
 * coordinate would mean a height above the ellipsoid.
 */
final class RouteGeoJson {
    private RouteGeoJson() {}

    static byte[] write(Route route) {
        List<Route.Sortie> sorties = route.sorties();
        int[] colors = MapPalette.sortieColors(sorties.size());
        return Json.write(out -> {
            out.writeStringField("type", "FeatureCollection");
            out.writeFieldName("unreachable");
            out.writeNumber(DecimalText.format(Math.round(1e6 * route.unreachable()) / 1e6));
            MessageJson.writeWarnings(out, ResultMessage.warningsOf(route));
            out.writeArrayFieldStart("features");
            for (int k = 0; k < sorties.size(); k++) {
                writeSortie(out, route, sorties.get(k), k + 1, colors[k]);
            }
            out.writeEndArray();
        });
    }

    private static void writeSortie(JsonGenerator out, Route route, Route.Sortie sortie, int number, int color)
            throws IOException {
        List<List<LineVertex>> parts = Antimeridian.split(route.places().subList(sortie.first(), sortie.last() + 1));
        out.writeStartObject();
        out.writeStringField("type", "Feature");
        out.writeObjectFieldStart("properties");
        out.writeNumberField("sortie", number);
        out.writeStringField("start", route.timeOf(sortie.first()).toString());
        out.writeStringField("end", route.timeOf(sortie.last()).toString());
        out.writeFieldName("altitude");
        out.writeNumber(DecimalText.format(route.patrol().altitude()));
        out.writeStringField("stroke", DecimalText.formatColor(color));
        Optional<String> warnings = WarningText.of(route);
        if (warnings.isPresent()) { // a GIS shows a feature's properties, and drops the collection's own members
            out.writeStringField("warnings", warnings.get());
        }
        writeParts(out, "coordTimes", parts, vertex -> {
            long millis = Math.round(1000 * route.dt() * (sortie.first() + vertex.index()));
            return "\"" + route.t0().plusMillis(millis) + "\"";
        });
        out.writeEndObject();
        out.writeObjectFieldStart("geometry");
        out.writeStringField("type", parts.size() == 1 ? "LineString" : "MultiLineString");
        writeParts(out, "coordinates", parts, vertex -> "[" + vertex.text() + "]");
        out.writeEndObject();
        out.writeEndObject();
    }

    /** Writes an array with an element for each vertex or, if there are several parts, an array of such arrays. */
    private static void writeParts(
            JsonGenerator out, String name, List<List<LineVertex>> parts, Function<LineVertex, String> element)
            throws IOException {
        String arrays = parts.stream()
                .map(part -> part.stream().map(element).collect(Collectors.joining(",", "[", "]")))
                .collect(Collectors.joining(","));
        out.writeFieldName(name);
        out.writeRawValue(parts.size() == 1 ? arrays : "[" + arrays + "]");
    }
}
