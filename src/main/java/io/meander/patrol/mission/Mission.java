package io.meander.patrol.mission;

import static io.meander.SpecChecks.require;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.patrol.LonLat;
import io.meander.patrol.Patrol;
import io.meander.patrol.Route;
import io.meander.patrol.Warning;
import io.meander.patrol.Warning.WarningCode;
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
public record Mission(
        List<MissionItem> items, List<LonLat> path, double deviation, double seconds, boolean leavesAirspace) {
    /** Three items are always there: home, the take-off or the vehicle's place, and the return or the loiter. */
    private static final int FIXED_ITEMS = 3;

    /** In m/s. Some releases of ArduCopter ignore a lower speed. */
    private static final double MIN_SPEED = 0.2;

    private static final double CM_PER_METRE = 100;

    /** The mission for a sortie, counted from 0. Refused if over {@code budget} items, or if take-off is forbidden. */
    public static Mission of(Route route, int index, int budget) {
        for (Warning warning : route.warnings()) {
            boolean isGrounded = warning.code() == WarningCode.BASE_UNREACHABLE && route.endsAtBase();
            require(!isGrounded, "there is no mission, as " + warning.reason());
        }
        String name = "sortie " + (index + 1);
        SortieGeometry geometry = new SortieGeometry(route, route.sorties().get(index));
        boolean isEmergency = route.warnings().stream().anyMatch(warning -> warning.code() != WarningCode.AIRSPACE);
        require(
                !geometry.leavesAirspace() || (index == 0 && isEmergency),
                name + " leaves the area or comes too near a no-fly zone, so no mission can follow it;"
                        + " plan the route again");
        MissionLegs legs = MissionLegs.withinBudget(geometry, budget - fixedItems(route));
        if (legs.items() + fixedItems(route) > budget) {
            String problem = name + " does not fit " + budget + (budget == 1 ? " item" : " items")
                    + ": so few legs would leave the area, come too near a no-fly zone or skip much of the route;"
                    + " raise the item budget to at least " + minBudget(route);
            throw new InputException(Code.BAD_SPEC, problem);
        }
        return fromLegs(route, geometry, legs);
    }

    /** One more is reserved for the line of warnings in a waypoint file, which some ground stations load as an item. */
    private static int fixedItems(Route route) {
        return FIXED_ITEMS + (route.warnings().isEmpty() ? 0 : 1);
    }

    /** The smallest budget that fits every sortie, so that one more attempt is enough. */
    private static int minBudget(Route route) {
        return fixedItems(route)
                + route.sorties().stream()
                        .map(sortie -> MissionLegs.withinBudget(new SortieGeometry(route, sortie), 0))
                        .mapToInt(MissionLegs::items)
                        .max()
                        .orElseThrow();
    }

    /** Gives each stretch the speed that ends it on time, rounded up to whole cm/s. The next stretch compensates. */
    private static Mission fromLegs(Route route, SortieGeometry geometry, MissionLegs legs) {
        Patrol patrol = route.patrol();
        double dt = Math.min(route.dt(), patrol.endurance() / geometry.last());
        List<LonLat> path = legs.corners().stream().map(geometry::place).toList();
        List<MissionItem> items = new ArrayList<>(List.of(MissionItem.home(patrol.base())));
        boolean isUnderWay = !route.endsAtBase() || geometry.length(0, geometry.last()) > Patrol.PAD_RADIUS;
        if (!isUnderWay) {
            items.add(MissionItem.at(MissionItem.NAV_TAKEOFF, path.get(0), patrol.altitude()));
        }
        double seconds = 0;
        for (int k = 1; k < legs.speedChanges().size(); k++) {
            int from = legs.speedChanges().get(k - 1);
            int to = legs.speedChanges().get(k);
            double metres = legs.distances().get(to) - legs.distances().get(from);
            double left = legs.corners().get(to) * dt - seconds;
            double needed = left > 0 ? Math.ceil(CM_PER_METRE * metres / left) / CM_PER_METRE : patrol.speed();
            double speed = Math.min(patrol.speed(), Math.max(MIN_SPEED, needed));
            items.add(MissionItem.changeSpeed(speed));
            path.subList(from == 0 && isUnderWay ? 0 : from + 1, to + 1)
                    .forEach(place -> items.add(MissionItem.at(MissionItem.NAV_WAYPOINT, place, patrol.altitude())));
            seconds += metres / speed;
        }
        var loiter = MissionItem.at(MissionItem.NAV_LOITER_UNLIM, geometry.place(geometry.last()), patrol.altitude());
        items.add(route.endsAtBase() ? MissionItem.returnToLaunch() : loiter);
        return new Mission(List.copyOf(items), path, legs.deviation(geometry), seconds, geometry.leavesAirspace());
    }
}
