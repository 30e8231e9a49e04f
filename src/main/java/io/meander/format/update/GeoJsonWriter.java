package io.meander.format.update;

import com.fasterxml.jackson.core.JsonGenerator;
import io.meander.format.json.JsonWriter;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** Writes a geometry as a GeoJSON object, at full precision and without changing the orientation of its rings. */
final class GeoJsonWriter {
    private GeoJsonWriter() {}

    /** Writes the fields of the geometry's object, which the caller opens and closes. */
    static void writeFields(JsonWriter out, Geometry geometry) {
        String type = geometry instanceof LinearRing ? Geometry.TYPENAME_LINESTRING : geometry.getGeometryType();
        out.field("type", type);
        if (type.equals(Geometry.TYPENAME_GEOMETRYCOLLECTION)) {
            List<Geometry> parts = IntStream.range(0, geometry.getNumGeometries())
                    .mapToObj(geometry::getGeometryN)
                    .toList();
            out.objects("geometries", parts, (part, i) -> writeFields(out, part));
        } else {
            out.apply(json -> json.writeFieldName("coordinates")).apply(json -> writeCoordinates(json, geometry));
        }
    }

    private static void writeCoordinates(JsonGenerator out, Geometry geometry) throws IOException {
        out.writeStartArray();
        if (geometry instanceof Point point) {
            if (!point.isEmpty()) {
                out.writeNumber(point.getX());
                out.writeNumber(point.getY());
            }
        } else if (geometry instanceof LineString line) {
            for (Coordinate position : line.getCoordinates()) {
                out.writeArray(new double[] {position.x, position.y}, 0, 2);
            }
        } else if (geometry instanceof Polygon polygon) {
            for (int ring = 0; !polygon.isEmpty() && ring <= polygon.getNumInteriorRing(); ring++) {
                writeCoordinates(out, ring == 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(ring - 1));
            }
        } else {
            for (int part = 0; part < geometry.getNumGeometries(); part++) {
                writeCoordinates(out, geometry.getGeometryN(part));
            }
        }
        out.writeEndArray();
    }
}
