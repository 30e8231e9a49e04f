package io.meander.format.route;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meander.format.message.WarningText;
import io.meander.format.text.DecimalText;
import io.meander.patrol.LonLat;
import io.meander.patrol.Route;
import java.util.List;
import java.util.Optional;
import org.apache.commons.text.StringEscapeUtils;

/** Writes a route as CSV, with a row for each point. The stop between two sorties belongs to the second. */
final class RouteCsv {
    private RouteCsv() {}

    static byte[] write(Route route) {
        List<Route.Sortie> sorties = route.sorties();
        StringBuilder csv = new StringBuilder("lon,lat,time,sortie");
        // CSV has no comments, so warnings get a last column, which is filled in the first row of each sortie.
        Optional<String> warnings = WarningText.of(route).map(StringEscapeUtils::escapeCsv);
        csv.append(warnings.isPresent() ? ",warnings\n" : "\n");
        int number = 1;
        for (int i = 0; i < route.places().size(); i++) {
            if (number < sorties.size() && i == sorties.get(number).first()) {
                number++;
            }
            LonLat place = route.places().get(i);
            DecimalText.append(csv, place.lon()).append(',');
            DecimalText.append(csv, place.lat()).append(',');
            csv.append(route.timeOf(i)).append(',').append(number);
            if (warnings.isPresent()) {
                csv.append(',').append(i == sorties.get(number - 1).first() ? warnings.get() : "");
            }
            csv.append('\n');
        }
        return csv.toString().getBytes(UTF_8);
    }
}
