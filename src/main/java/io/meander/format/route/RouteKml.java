package io.meander.format.route;

import io.meander.format.message.WarningText;
import io.meander.format.route.Antimeridian.LineVertex;
import io.meander.format.text.DecimalText;
import io.meander.format.text.XmlWriter;
import io.meander.patrol.LonLat;
import io.meander.patrol.PatrolChart;
import io.meander.patrol.Route;
import io.meander.patrol.geometry.Geometries;
import io.meander.patrol.map.MapCaptions;
import io.meander.patrol.map.MapPalette;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;

/** Writes a route as KML 2.2: its sorties in the air, and its base, area and zones on the ground. */
record RouteKml(Route route, XmlWriter kml) {
    /** Longer edges are subdivided, because a straight line in the local projection is curved in degrees. */
    private static final double MAX_EDGE_METRES = 500;

    private static final int OPAQUE = 0xFF;

    static byte[] write(Route route) {
        return new RouteKml(route, new XmlWriter()).writeDocument();
    }

    private byte[] writeDocument() {
        kml.begin("kml", "xmlns", "http://www.opengis.net/kml/2.2");
        kml.begin("Document").textElement("name", "Patrol");
        List<String> notices = MapCaptions.notices(route);
        if (!notices.isEmpty()) {
            Stream<String> lines = notices.stream().map(StringEscapeUtils::escapeHtml4); // it is shown as HTML
            kml.textElement("description", lines.collect(Collectors.joining("<br>")));
        }
        List<Route.Sortie> sorties = route.sorties();
        kml.begin("Folder").textElement("name", "Sorties");
        for (int k = 0; k < sorties.size(); k++) {
            writeSortie(sorties.get(k), k);
        }
        kml.end().begin("Placemark").textElement("name", "Base");
        writePoint(route.patrol().base());
        kml.end();
        PatrolChart chart = route.chart();
        if (chart.area() != null) {
            writeRegion("Area", chart.area(), MapPalette.OUTLINE, 0);
        }
        if (route.patrol().clearance() > 0) {
            writeRegion("Clearance", chart.keepOut(), MapPalette.ZONE, 0x20);
        }
        writeRegion("No-fly zones", chart.zones(), MapPalette.ZONE, 0x60);
        return kml.finish();
    }

    private void writeSortie(Route.Sortie sortie, int index) {
        kml.begin("Placemark").textElement("name", "Sortie " + (index + 1));
        WarningText.of(route).ifPresent(text -> kml.textElement("description", StringEscapeUtils.escapeHtml4(text)));
        kml.begin("TimeSpan").textElement("begin", route.timeOf(sortie.first()).toString());
        kml.textElement("end", route.timeOf(sortie.last()).toString()).end();
        writeStyle(MapPalette.sortieColor(index), 0);
        List<List<LineVertex>> parts = Antimeridian.split(route.placesOf(sortie));
        if (parts.size() > 1) {
            kml.begin("MultiGeometry");
        }
        String altitude = "," + DecimalText.format(route.patrol().altitude());
        for (List<LineVertex> part : parts) {
            kml.begin("LineString").textElement("altitudeMode", "relativeToGround");
            writeCoordinates(part, altitude).end();
        }
        if (parts.size() > 1) {
            kml.end();
        }
        kml.end();
    }

    private void writeRegion(String name, Geometry geometry, int color, int opacity) {
        if (!geometry.isEmpty()) {
            kml.begin("Placemark").textElement("name", name);
            writeStyle(color, opacity);
            kml.begin("MultiGeometry");
            Geometries.parts(geometry).forEach(this::writeOnGround);
            kml.end().end();
        }
    }

    /** Writes a point, line or polygon that is not empty. */
    private void writeOnGround(Geometry geometry) {
        if (geometry instanceof Polygon polygon) {
            writePolygon(polygon);
        } else if (geometry instanceof LineString line && line.getLength() > 0) {
            for (List<LineVertex> part : Antimeridian.split(inDegrees(line))) {
                kml.begin("LineString").textElement("tessellate", "1");
                writeCoordinates(part, "").end();
            }
        } else {
            writePoint(inDegrees(geometry.getCoordinate().x, geometry.getCoordinate().y));
        }
    }

    /** A polygon that crosses the 180° meridian is only outlined: around a pole, it has no inside on a flat map. */
    private void writePolygon(Polygon polygon) {
        Polygon anticlockwise = (Polygon) polygon.norm().reverse();
        List<List<LineVertex>> shell = Antimeridian.split(inDegrees(anticlockwise.getExteriorRing()));
        if (shell.size() > 1) {
            Geometries.parts(polygon.getBoundary()).forEach(this::writeOnGround);
            return;
        }
        kml.begin("Polygon").textElement("tessellate", "1");
        writeRing("outerBoundaryIs", shell.get(0));
        for (int k = 0; k < polygon.getNumInteriorRing(); k++) {
            List<LonLat> hole = inDegrees(anticlockwise.getInteriorRingN(k));
            writeRing("innerBoundaryIs", Antimeridian.split(hole).get(0));
        }
        kml.end();
    }

    private void writeRing(String role, List<LineVertex> vertices) {
        kml.begin(role).begin("LinearRing");
        writeCoordinates(vertices, "").end().end();
    }

    private void writePoint(LonLat place) {
        LineVertex vertex = new LineVertex(place.lon(), place.lat(), 0);
        kml.begin("Point").textElement("coordinates", vertex.text()).end();
    }

    private XmlWriter writeCoordinates(List<LineVertex> vertices, String altitude) {
        Stream<String> tuples = vertices.stream().map(vertex -> vertex.text() + altitude);
        return kml.textElement("coordinates", tuples.collect(Collectors.joining(" ")));
    }

    private void writeStyle(int color, int fillOpacity) {
        kml.begin("Style").begin("LineStyle").textElement("color", abgr(color, OPAQUE));
        kml.textElement("width", "2").end().begin("PolyStyle");
        kml.textElement("color", abgr(color, fillOpacity)).end().end();
    }

    private static String abgr(int color, int opacity) {
        return HexFormat.of().toHexDigits(Integer.reverseBytes(color << 8 | opacity));
    }

    private List<LonLat> inDegrees(LineString line) {
        return Arrays.stream(Densifier.densify(line, MAX_EDGE_METRES).getCoordinates())
                .map(corner -> inDegrees(corner.x, corner.y))
                .toList();
    }

    private LonLat inDegrees(double x, double y) {
        LonLat place = route.chart().projection().toDegrees(x, y);
        return new LonLat(Antimeridian.round(place.lon()), Antimeridian.round(place.lat()));
    }
}
