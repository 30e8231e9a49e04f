package io.meander.format.route;

import io.meander.format.text.DecimalText;
import io.meander.patrol.LocalProjection;
import io.meander.patrol.LonLat;
import java.util.ArrayList;
import java.util.List;

/** Splits lines at the 180° meridian. A flat map would draw a segment that crosses it the long way round the world. */
final class Antimeridian {
    /** A vertex and its index in the original line, which is fractional where the line was split. */
    record LineVertex(double lon, double lat, double index) {
        /** As "lon,lat", which both GeoJSON and KML use. */
        String text() {
            return DecimalText.format(lon) + "," + DecimalText.format(lat);
        }
    }

    private Antimeridian() {}

    /** Splits a line of two or more places. Each part has two or more vertices. */
    static List<List<LineVertex>> split(List<LonLat> line) {
        List<List<LineVertex>> parts = new ArrayList<>();
        List<LineVertex> part = new ArrayList<>();
        part.add(new LineVertex(line.get(0).lon(), line.get(0).lat(), 0));
        for (int i = 1; i < line.size(); i++) {
            LineVertex from = part.get(part.size() - 1);
            LonLat to = line.get(i);
            double edge = Math.copySign(180, from.lon());
            double lon = Math.abs(to.lon()) == 180 ? edge : to.lon();
            if (Math.abs(lon - from.lon()) > 180) {
                double fraction = (edge - from.lon()) / LocalProjection.wrapLongitude(lon - from.lon());
                double lat = fraction == 0 ? from.lat() : round(from.lat() + fraction * (to.lat() - from.lat()));
                if (fraction != 0) {
                    part.add(new LineVertex(edge, lat, i - 1 + fraction));
                }
                parts.add(part);
                part = new ArrayList<>(List.of(new LineVertex(-edge, lat, i - 1 + fraction)));
            }
            part.add(new LineVertex(lon, to.lat(), i));
        }
        parts.add(part);
        parts.removeIf(vertices -> vertices.size() < 2);
        return parts;
    }

    /** Rounds degrees to about a millimetre. */
    static double round(double degrees) {
        return Math.round(degrees * 1e8) / 1e8;
    }
}
