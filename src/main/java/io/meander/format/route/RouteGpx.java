package io.meander.format.route;

import io.meander.format.message.WarningText;
import io.meander.format.text.DecimalText;
import io.meander.format.text.XmlWriter;
import io.meander.patrol.LonLat;
import io.meander.patrol.Route;
import io.meander.patrol.map.MapCaptions;
import java.util.List;

/** Writes a route as GPX 1.1, a track for each sortie. There is no {@code ele}, as the base's elevation is unknown. */
final class RouteGpx {
    private RouteGpx() {}

    static byte[] write(Route route) {
        XmlWriter gpx = new XmlWriter()
                .begin("gpx", "xmlns", "http://www.topografix.com/GPX/1/1", "version", "1.1", "creator", "Meander");
        gpx.begin("metadata").textElement("name", "Patrol");
        List<String> notices = MapCaptions.notices(route);
        if (!notices.isEmpty()) {
            gpx.textElement("desc", String.join("\n", notices));
        }
        gpx.textElement("time", route.t0().toString()).end();
        beginPoint(gpx, "wpt", route.patrol().base());
        gpx.textElement("name", "Base").end();
        String altitude = "At " + DecimalText.format(route.patrol().altitude()) + " m above the base";
        String warnings = WarningText.of(route).map(text -> ". " + text).orElse("");
        int number = 0;
        for (Route.Sortie sortie : route.sorties()) {
            number++;
            gpx.begin("trk").textElement("name", "Sortie " + number);
            gpx.textElement("desc", altitude + warnings);
            gpx.textElement("number", Integer.toString(number)).begin("trkseg");
            for (int i = sortie.first(); i <= sortie.last(); i++) {
                beginPoint(gpx, "trkpt", route.places().get(i));
                gpx.textElement("time", route.timeOf(i).toString()).end();
            }
            gpx.end().end();
        }
        return gpx.finish();
    }

    /** The schema allows a longitude of −180, but not of 180. */
    private static void beginPoint(XmlWriter gpx, String name, LonLat place) {
        double lon = place.lon() == 180 ? -180 : place.lon();
        gpx.begin(name, "lat", DecimalText.format(place.lat()), "lon", DecimalText.format(lon));
    }
}
