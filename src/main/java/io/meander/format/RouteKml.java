package io.meander.format;

import io.meander.format.Meridian.Vertex;
import io.meander.map.Captions;
import io.meander.map.Palette;
import io.meander.patrol.Chart;
import io.meander.patrol.LonLat;
import io.meander.patrol.Route;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.text.StringEscapeUtils;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;

/** A route as KML 2.2: its sorties in the air, and its base, area and zones on the ground. */
final class RouteKml {
    /** Longer sides are divided, in metres. What is straight on the chart is curved in degrees. */
    private static final double LONGEST_SIDE = 500;

    private static final int OPAQUE = 0xFF;

    private final Xml kml = new Xml().begin("kml", "xmlns", "http://www.opengis.net/kml/2.2");
    private final Route route;

    private RouteKml(Route route) {
        this.route = route;
    }

    static byte[] write(Route route) {
        return new RouteKml(route).document();
    }

    private byte[] document() {
        kml.begin("Document").leaf("name", "Patrol");
        List<String> notices = Captions.notices(route);
        if (!notices.isEmpty()) {
            // A description is shown as HTML.
            kml.leaf(
                    "description",
                    notices.stream().map(StringEscapeUtils::escapeHtml4).collect(Collectors.joining("<br>")));
        }
        List<Route.Sortie> sorties = route.sorties();
        int[] colors = Palette.of(sorties.size());
        kml.begin("Folder").leaf("name", "Sorties");
        for (int k = 0; k < sorties.size(); k++) {
            sortie(sorties.get(k), k + 1, colors[k]);
        }
        kml.end().begin("Placemark").leaf("name", "Base");
        point(route.patrol().base());
        kml.end();
        Chart chart = route.chart();
        if (chart.area() != null) {
            region("Area", chart.area(), Palette.OUTLINE, 0);
        }
        if (route.patrol().clearance() > 0) {
            region("Clearance", chart.keepOut(), Palette.ZONE, 0x20);
        }
        region("No-fly zones", chart.zones(), Palette.ZONE, 0x60);
        return kml.finish();
    }

    private void sortie(Route.Sortie sortie, int number, int color) {
        kml.begin("Placemark").leaf("name", "Sortie " + number);
        WarningText.of(route).ifPresent(text -> kml.leaf("description", StringEscapeUtils.escapeHtml4(text)));
        kml.begin("TimeSpan").leaf("begin", route.timeOf(sortie.first()).toString());
        kml.leaf("end", route.timeOf(sortie.last()).toString()).end();
        style(color, 0);
        List<List<Vertex>> parts = Meridian.cut(route.places().subList(sortie.first(), sortie.last() + 1));
        if (parts.size() > 1) {
            kml.begin("MultiGeometry");
        }
        String altitude = "," + Decimals.of(route.patrol().altitude());
        for (List<Vertex> part : parts) {
            kml.begin("LineString").leaf("altitudeMode", "relativeToGround");
            coordinates(part, altitude).end();
        }
        if (parts.size() > 1) {
            kml.end();
        }
        kml.end();
    }

    private void region(String name, Geometry geometry, int color, int opacity) {
        if (!geometry.isEmpty()) {
            kml.begin("Placemark").leaf("name", name);
            style(color, opacity);
            kml.begin("MultiGeometry");
            onGround(geometry);
            kml.end().end();
        }
    }

    private void onGround(Geometry geometry) {
        if (geometry.isEmpty()) {
            return;
        }
        if (geometry instanceof GeometryCollection) {
            IntStream.range(0, geometry.getNumGeometries()).forEach(k -> onGround(geometry.getGeometryN(k)));
        } else if (geometry instanceof Polygon polygon) {
            polygon(polygon);
        } else if (geometry instanceof LineString line && line.getLength() > 0) {
            for (List<Vertex> part : Meridian.cut(inDegrees(line))) {
                kml.begin("LineString").leaf("tessellate", "1");
                coordinates(part, "").end();
            }
        } else {
            point(inDegrees(geometry.getCoordinate().x, geometry.getCoordinate().y));
        }
    }

    /** One that the 180° meridian cuts is only outlined. It may hold a pole, and then has no inside on a flat map. */
    private void polygon(Polygon polygon) {
        Polygon anticlockwise = (Polygon) polygon.norm().reverse();
        List<List<Vertex>> shell = Meridian.cut(inDegrees(anticlockwise.getExteriorRing()));
        if (shell.size() > 1) {
            onGround(polygon.getBoundary());
            return;
        }
        kml.begin("Polygon").leaf("tessellate", "1");
        ring("outerBoundaryIs", shell.get(0));
        for (int k = 0; k < polygon.getNumInteriorRing(); k++) {
            ring(
                    "innerBoundaryIs",
                    Meridian.cut(inDegrees(anticlockwise.getInteriorRingN(k))).get(0));
        }
        kml.end();
    }

    private void ring(String role, List<Vertex> vertices) {
        kml.begin(role).begin("LinearRing");
        coordinates(vertices, "").end().end();
    }

    private void point(LonLat place) {
        kml.begin("Point");
        coordinates(List.of(new Vertex(place.lon(), place.lat(), 0)), "").end();
    }

    private Xml coordinates(List<Vertex> vertices, String altitude) {
        return kml.leaf(
                "coordinates",
                vertices.stream()
                        .map(vertex -> Decimals.of(vertex.lon()) + "," + Decimals.of(vertex.lat()) + altitude)
                        .collect(Collectors.joining(" ")));
    }

    private void style(int color, int fillOpacity) {
        kml.begin("Style");
        kml.begin("LineStyle")
                .leaf("color", abgr(color, OPAQUE))
                .leaf("width", "2")
                .end();
        kml.begin("PolyStyle").leaf("color", abgr(color, fillOpacity)).end();
        kml.end();
    }

    private static String abgr(int color, int opacity) {
        return HexFormat.of().toHexDigits(Integer.reverseBytes(color << 8 | opacity));
    }

    private List<LonLat> inDegrees(LineString line) {
        return Arrays.stream(Densifier.densify(line, LONGEST_SIDE).getCoordinates())
                .map(corner -> inDegrees(corner.x, corner.y))
                .toList();
    }

    private LonLat inDegrees(double x, double y) {
        LonLat place = route.chart().ground().toDegrees(x, y);
        return new LonLat(Meridian.round(place.lon()), Meridian.round(place.lat()));
    }
}
