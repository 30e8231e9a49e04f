package io.meander.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meander.patrol.LonLat;
import io.meander.patrol.Route;
import java.util.List;

/** A route as a table with a row for each place. The base between two sorties counts with the second. */
final class RouteCsv {
    private RouteCsv() {}

    static byte[] write(Route route) {
        List<Route.Sortie> sorties = route.sorties();
        StringBuilder csv = new StringBuilder("lon,lat,time,sortie\n");
        int number = 1;
        for (int i = 0; i < route.places().size(); i++) {
            if (number < sorties.size() && i == sorties.get(number).first()) {
                number++;
            }
            LonLat place = route.places().get(i);
            Decimals.append(csv, place.lon()).append(',');
            Decimals.append(csv, place.lat()).append(',');
            csv.append(route.timeOf(i)).append(',').append(number).append('\n');
        }
        return csv.toString().getBytes(UTF_8);
    }
}
