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
 * @param path the places that the legs join, from the vehicle or the base to the base, or to where it is to hold
 * @param deviation the farthest that a place of the sortie is from the leg that replaces it, in metres
 * @param seconds the time of the legs at their speeds
 * @param leavesAirspace whether the vehicle is outside the airspace, or will be, on its way back
 */
public record Mission(List<Item> items, List<LonLat> path, double deviation, double seconds, boolean leavesAirspace) {
    /** Home, the take-off or else the vehicle's place, and the return or else the loiter. */
    private static final int FIXED_ITEMS = 3;

    /** In m/s. Some releases of ArduCopter ignore a lower speed. */
    private static final double SLOWEST = 0.2;

    /** Speeds are whole centimetres a second. */
    private static final double SPEEDS_PER_UNIT = 100;

    /**
     * The mission for a sortie, by its index from 0.
     *
     * @throws InputException if it takes more than {@code budget} items, or the vehicle must not take off
     */
    public static Mission of(Route route, int index, int budget) {
        for (Warning warning : route.warnings()) {
            if (warning.code() == Warning.Code.BASE_UNREACHABLE && route.endsAtBase()) {
                throw new InputException(Code.BAD_SPEC, "there is no mission, as " + warning.reason());
            }
        }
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
        Legs legs = Legs.within(track, budget - fixedItems(route));
        if (legs.items() + fixedItems(route) > budget) {
            throw new InputException(
                    Code.BAD_SPEC,
                    "sortie " + (index + 1) + " does not fit " + budget + (budget == 1 ? " item" : " items")
                            + ": so few legs would leave the area, come too near a no-fly zone or skip much of the route;"
                            + " raise the item budget to at least " + leastBudget(route));
        }
        return along(route, track, legs);
    }

    /** One is kept free for the line of warnings in a table of waypoints, which some ground stations load as an item. */
    private static int fixedItems(Route route) {
        return FIXED_ITEMS + (route.warnings().isEmpty() ? 0 : 1);
    }

    /** For every sortie, so that one more try is enough. */
    private static int leastBudget(Route route) {
        return fixedItems(route)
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
        boolean isUnderWay = !route.endsAtBase() || track.length(0, track.last()) > Patrol.PAD;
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
        items.add(
                route.endsAtBase() ? new Item.Return() : new Item.Loiter(track.place(track.last()), patrol.altitude()));
        return new Mission(List.copyOf(items), path, legs.deviation(track), seconds, track.leavesAirspace());
    }
}
