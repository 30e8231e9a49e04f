package io.meander.patrol;

import io.meander.patrol.Timing.Samples;
import io.meander.transport.Transport;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/**
 * Algorithm 1 for a route. Its sites are the route's places at equal intervals, which are far longer than dt. What has been
 * flown takes part as sites that do not move: they claim their mass, and the rest goes to the others.
 *
 * <p>One transport plan for the whole shift would let a hot spot wait for the last sortie. So the first sortie is matched to
 * the density on its own too, and so are the first two, the first four, and so on. A site goes to the mean of its barycentres.
 */
final class Coverage {
    /** The iterations of a cold plan, and the most of a warm one. More gain little. */
    private static final int ITERATIONS = 12;

    /** One warm iteration is enough unless the transport distance has grown by this share. */
    private static final double LAG = 0.03;

    /** More then follow, until one gains less than this share. */
    private static final double SETTLED = 0.01;

    /** The weight of early sorties' own barycentres while there is no lag. More makes sorties alike, and they cover less. */
    private static final double EARLY = 0.1;

    /** Sites are this share of the distance between strokes apart. Closer ones make wiggles that cover nothing new. */
    private static final double SPACING = 0.7;

    private static final int MOST_SITES = 4096;
    private static final int FEWEST_PER_SORTIE = 24;

    private final Vehicle vehicle;
    private final Progress progress;
    private final List<Integer> steps;
    private final Assignment assignment;
    private final Itinerary itinerary;
    private final Pilot pilot;
    private final double interval;

    /** Whether a sortie is long enough to see all of the density. */
    private final boolean isTour;

    /** Whether the first sortie has time only for the way home. Else each report would round up its steps for a new detour. */
    private final boolean isHomeward;

    /** For the sorties that are left, which have the given {@code steps}. */
    Coverage(
            Airspace airspace,
            Shift shift,
            Transport transport,
            Survey.Result map,
            Progress progress,
            List<Integer> steps,
            boolean isHomeward) {
        this.isHomeward = isHomeward;
        this.progress = progress;
        this.steps = steps;
        vehicle = shift.vehicle;
        double between = map.area() / (vehicle.speed() * shift.seconds());
        double wanted = Math.min(SPACING * between / vehicle.speed(), shift.sortieSeconds() / FEWEST_PER_SORTIE);
        interval = Math.max(Math.max(wanted, Itinerary.TURN / vehicle.yawRate()), shift.seconds() / MOST_SITES);
        isTour = Itinerary.CRUISE * vehicle.speed() * shift.sortieSeconds() > Math.sqrt(Sweep.FEWEST_DOTS * map.area());
        assignment = new Assignment(transport, map);
        itinerary = new Itinerary(airspace, vehicle, interval);
        pilot = new Pilot(airspace, vehicle);
    }

    /** Sorties that can be flown, from {@code drafts}, which need be neither flyable nor on time. */
    List<Track> fit(List<Track> drafts) {
        List<Track> sorties = drafts;
        for (int k = 0; k < ITERATIONS; k++) {
            sorties = iterate(sorties, EARLY);
        }
        return sorties;
    }

    /** Likewise from an earlier plan, which had the transport distance {@code w2}. */
    List<Track> follow(List<Track> earlier, double w2) {
        List<Track> sorties = iterate(earlier, EARLY);
        double enough = (1 + LAG) * w2;
        double before = Double.POSITIVE_INFINITY;
        for (int k = 1; k < ITERATIONS && distance() > enough && distance() <= (1 - SETTLED) * before; k++) {
            before = distance();
            sorties = iterate(sorties, 1);
        }
        return sorties;
    }

    /** The transport distance to the whole shift's sites in the last iteration, in metres. */
    double distance() {
        return assignment.distance();
    }

    private List<Track> iterate(List<Track> drafts, double early) {
        List<Coordinate> sites = new ArrayList<>();
        int[] first = new int[steps.size() + 1];
        for (int k = 0; k < steps.size(); k++) {
            sites.addAll(sites(drafts.get(k), steps.get(k) * vehicle.dt()));
            first[k + 1] = sites.size();
        }
        List<Coordinate> targets = targets(sites, first, early);
        if (progress.isReported()) {
            Join.bend(
                    targets.subList(0, first[1]), progress.pose(), drafts.get(0).poseAt(0), interval);
        }

        List<Track> sorties = new ArrayList<>();
        Pose pose = progress.pose();
        for (int k = 0; k < steps.size(); k++) {
            List<Coordinate> places = k == 0 && isHomeward
                    ? List.of()
                    : itinerary.of(
                            pose.place(),
                            sites.subList(first[k], first[k + 1]),
                            targets.subList(first[k], first[k + 1]));
            Samples samples = pilot.fly(pose, places, interval, steps.get(k));
            sorties.add(new Track(samples.places(), vehicle.dt()));
            pose = samples.arrival();
        }
        return sorties;
    }

    /** They count back from the sortie's end, so they stay where they are as the vehicle goes on. */
    private List<Coordinate> sites(Track draft, double seconds) {
        double pace = Math.min(draft.seconds() / seconds, 1.2); // a draft that is much too long loses its end
        List<Coordinate> sites = new ArrayList<>();
        for (int k = (int) Math.round(seconds / interval) - 1; k > 0; k--) {
            sites.add(draft.at(pace * (seconds - k * interval)));
        }
        return sites;
    }

    /** The sites of sortie k begin at {@code first[k]}. */
    private List<Coordinate> targets(List<Coordinate> sites, int[] first, double early) {
        List<Coordinate> targets = new ArrayList<>(sites);
        double[] weights = new double[sites.size()];
        for (int count = 0; count < steps.size(); ) {
            count = isTour ? Math.min(steps.size(), Math.max(1, 2 * count)) : steps.size();
            double weight = count < steps.size() ? early : 1;
            List<Coordinate> centres = assignment.barycentres(sites.subList(0, first[count]), flown(count));
            for (int i = 0; i < centres.size(); i++) {
                weights[i] += weight;
                targets.set(i, new LineSegment(targets.get(i), centres.get(i)).pointAlong(weight / weights[i]));
            }
        }
        return targets;
    }

    /** Those of past sorties are thinned out, so that the next {@code count} make up for only their share of what was missed. */
    private List<Coordinate> flown(int count) {
        double underWay = Math.min(progress.flownSeconds(), progress.time() - progress.takeOff());
        double share = (underWay + vehicle.seconds(steps.subList(0, count))) / (underWay + vehicle.seconds(steps));
        List<Coordinate> log = progress.flown();
        List<Coordinate> sites = new ArrayList<>();
        for (double ago = interval / 2; ago < progress.flownSeconds() && !log.isEmpty(); ) {
            sites.add(log.get((int) ((1 - ago / progress.flownSeconds()) * log.size())));
            ago += ago < underWay ? interval : interval / share;
        }
        return sites;
    }
}
