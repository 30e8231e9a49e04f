package io.meander.patrol;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where a vehicle should be at equal intervals of time. The places satisfy all bounds as they are rounded.
 *
 * @param t0 the time of the first place
 * @param dt the seconds from one place to the next
 * @param recharges the indices of the places at base, in order: the last if it {@link #endsAtBase}, and 0 unless the
 *     vehicle is under way
 * @param unreachable the share of the events' and sensors' mass that lies where the vehicle cannot go
 * @param w2 the transport distance from the density to the shift's route, flown and planned, in metres
 */
public record Route(
        Patrol patrol,
        PatrolChart chart,
        List<LonLat> places,
        Instant t0,
        double dt,
        List<Integer> recharges,
        double unreachable,
        List<Warning> warnings,
        boolean isWarm,
        double w2,
        double solveMillis) {
    /** One flight between recharges: the places from index {@code first} to {@code last}, both included. */
    public record Sortie(int first, int last) {}

    public List<Sortie> sorties() {
        List<Sortie> sorties = new ArrayList<>();
        int first = 0;
        for (int last : recharges) {
            if (last > first) {
                sorties.add(new Sortie(first, last));
            }
            first = last;
        }
        if (!endsAtBase()) {
            sorties.add(new Sortie(first, places.size() - 1));
        }
        return sorties;
    }

    public List<LonLat> placesOf(Sortie sortie) {
        return places.subList(sortie.first, sortie.last + 1);
    }

    /** False if the base cannot be reached, in which case the vehicle is to hold at the last place. */
    public boolean endsAtBase() {
        return recharges.contains(places.size() - 1);
    }

    public Route with(Warning warning) {
        var all = Stream.concat(warnings.stream(), Stream.of(warning)).toList();
        return new Route(patrol, chart, places, t0, dt, recharges, unreachable, all, isWarm, w2, solveMillis);
    }

    /** When the vehicle should be at a place, to the millisecond. */
    public Instant timeOf(int index) {
        return t0.plusMillis(Math.round(1000 * dt * index));
    }
}
