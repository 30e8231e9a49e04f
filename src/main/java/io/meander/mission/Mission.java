package io.meander.mission;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.patrol.LonLat;
import io.meander.patrol.Patrol;
import io.meander.patrol.Route;
import io.meander.patrol.Warning;
import java.util.ArrayList;
import java.util.List;

/**
 * One sortie as the items of a mission. Its waypoints are places of the route, as they are published.
 *
 * @param items home first
 * @param path the places that the legs join, from the vehicle or the base to the base
 * @param deviation the farthest that a place of the sortie is from the leg that replaces it, in metres
 * @param seconds the time of the legs at their speeds
 * @param leavesAirspace whether the vehicle is outside the airspace, or will be, on its way back
 */
public record Mission(List<Item> items, List<LonLat> path, double deviation, double seconds, boolean leavesAirspace) {
    /** Home, the take-off or else the vehicle's place, and the return. */
    private static final int FIXED_ITEMS = 3;

    /** In m/s. Some releases of ArduCopter ignore a lower speed. */
    private static final double SLOWEST = 0.2;

    /** Speeds are whole centimetres a second. */
    private static final double SPEEDS_PER_UNIT = 100;

    /**
     * The mission for a sortie, by its index from 0.
     *
     * @throws InputException if it takes more than {@code budget} items
     */
    public static Mission of(Route route, int index, int budget) {
        Route.Sortie sortie = route.sorties().get(index);
        Track track = new Track(route.chart(), route.places().subList(sortie.first(), sortie.last() + 1));
        if (track.leavesAirspace()
                && (index > 0
                        || route.warnings().stream().allMatch(warning -> warning.code() == Warning.Code.AIRSPACE))) {
            throw new InputException(
                    Code.BAD_SPEC,
                    "sortie " + (index + 1)
                            + " leaves the area or comes too near a no-fly zone, so no mission can follow"
                            + " it; plan the route again");
        }
        Legs legs = Legs.within(track, budget - FIXED_ITEMS);
        if (legs.items() + FIXED_ITEMS > budget) {
            throw new InputException(
                    Code.BAD_SPEC,
                    "sortie " + (index + 1) + " does not fit " + budget + (budget == 1 ? " item" : " items")
                            + ": so few legs would leave the area, come too near a no-fly zone or skip much of the route;"
                            + " raise the item budget to at least " + leastBudget(route));
        }
        return along(route, track, legs);
    }

    /** For every sortie, so that one more try is enough. */
    private static int leastBudget(Route route) {
        return FIXED_ITEMS
                + route.sorties().stream()
                        .map(sortie -> route.places().subList(sortie.first(), sortie.last() + 1))
                        .mapToInt(places ->
                                Legs.within(new Track(route.chart(), places), 0).items())
                        .max()
                        .orElseThrow();
    }

    /** Each stretch gets the speed that ends it on time. That is rounded up, and the next makes up for it. */
    private static Mission along(Route route, Track track, Legs legs) {
        Patrol patrol = route.patrol();
        double dt = Math.min(route.dt(), patrol.endurance() / track.last());
        List<LonLat> path = legs.corners().stream().map(track::place).toList();
        List<Item> items = new ArrayList<>(List.of(new Item.Home(patrol.base())));
        boolean isUnderWay = track.length(0, track.last()) > Patrol.PAD;
        if (!isUnderWay) {
            items.add(new Item.TakeOff(path.get(0), patrol.altitude()));
        }
        double seconds = 0;
        for (int k = 1; k < legs.changes().size(); k++) {
            int from = legs.changes().get(k - 1);
            int to = legs.changes().get(k);
            double metres = legs.along().get(to) - legs.along().get(from);
            double left = legs.corners().get(to) * dt - seconds;
            double needed = left > 0 ? Math.ceil(SPEEDS_PER_UNIT * metres / left) / SPEEDS_PER_UNIT : patrol.speed();
            double speed = Math.min(patrol.speed(), Math.max(SLOWEST, needed));
            items.add(new Item.Speed(speed));
            path.subList(from == 0 && isUnderWay ? 0 : from + 1, to + 1)
                    .forEach(place -> items.add(new Item.Waypoint(place, patrol.altitude())));
            seconds += metres / speed;
        }
        items.add(new Item.Return());
        return new Mission(List.copyOf(items), path, legs.deviation(track), seconds, track.leavesAirspace());
    }
}
