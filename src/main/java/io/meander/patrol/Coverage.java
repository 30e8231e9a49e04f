package io.meander.patrol;

import io.meander.curve.Bounds;
import io.meander.curve.CurveSet;
import io.meander.curve.CurveSet.Pin;
import io.meander.curve.Polyline;
import io.meander.curve.Projector;
import io.meander.density.Levels;
import io.meander.patrol.Timing.Samples;
import io.meander.transport.Sites;
import io.meander.transport.Transport;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * The iteration of Algorithm 1 for a route. Its sites are the route's places at equal intervals, which are far longer than
 * dt. What has been flown takes part as sites that do not move: they claim their mass, and the rest goes to the others.
 */
final class Coverage {
    /** The share of full speed to plan with. The rest pays for turns and detours, and makes up for drift. */
    static final double CRUISE = 0.92;

    /** The interval lets the vehicle turn by this angle, in radians. With less, it cannot follow what the sites do. */
    private static final double TURN = 2.4;

    /** Sites are this share of the distance between strokes apart. Closer ones make wiggles that cover nothing new. */
    private static final double SPACING = 0.7;

    private static final int MOST_SITES = 4096;
    private static final int FEWEST_PER_SORTIE = 24;

    /** The second differences of sites, as a share of their longest step. More asks for turns that must be taken slowly. */
    private static final double BEND = 1.2;

    /** Newton's tolerance and budget of diagrams. It starts from Voronoi cells, since sites slide along the route. */
    private static final double TOLERANCE = 0.01;

    private static final int BUDGET = 80;

    private static final int PROJECTION_ROUNDS = 8;

    /** Sites are moved by up to this share of a pixel, since no two may be in one place. */
    private static final double JITTER = 0.05;

    private final Airspace airspace;
    private final Vehicle vehicle;
    private final Pilot pilot;
    private final Transport transport;
    private final Grid grid;
    private final Progress progress;
    private final List<Integer> steps;
    private final double interval;
    private double distance;

    /** For sorties of the given {@code steps}. It loads {@code transport}. */
    Coverage(
            Airspace airspace,
            Vehicle vehicle,
            Transport transport,
            Survey.Result map,
            Progress progress,
            List<Integer> steps,
            Patrol patrol) {
        this.airspace = airspace;
        this.vehicle = vehicle;
        this.transport = transport;
        this.progress = progress;
        this.steps = steps;
        pilot = new Pilot(airspace, vehicle);
        grid = map.grid();
        transport.load(map.density());
        double area = grid.side() * grid.side() / Levels.typical(map.density());
        double between = area / (vehicle.speed() * patrol.duration());
        double sortie = Math.min(patrol.duration(), patrol.endurance());
        double wanted = Math.min(SPACING * between / vehicle.speed(), sortie / FEWEST_PER_SORTIE);
        interval = Math.max(Math.max(wanted, TURN / vehicle.yawRate()), patrol.duration() / MOST_SITES);
    }

    /** Sorties that can be flown, and that cover better than {@code drafts}, which need be neither flyable nor on time. */
    List<Track> iterate(List<Track> drafts) {
        List<List<Coordinate>> sites = new ArrayList<>();
        for (int k = 0; k < steps.size(); k++) {
            sites.add(sites(drafts.get(k), steps.get(k) * vehicle.dt()));
        }
        balance(sites);

        List<Track> sorties = new ArrayList<>();
        Pose pose = progress.pose();
        int site = 0;
        for (int k = 0; k < steps.size(); k++) {
            List<Coordinate> targets = new ArrayList<>();
            while (targets.size() < sites.get(k).size()) {
                targets.add(grid.place(transport.barycentreX(site), transport.barycentreY(site++)));
            }
            if (k == 0 && progress.isReported()) {
                join(targets, drafts.get(0).poseAt(0));
            }
            List<Coordinate> places = project(pose.place(), sites.get(k), targets);
            Samples samples = pilot.fly(pose, places, interval, steps.get(k));
            sorties.add(new Track(samples.places(), vehicle.dt()));
            pose = samples.arrival();
        }
        return sorties;
    }

    /** The transport distance in the last iteration's diagram, in metres. */
    double distance() {
        return distance;
    }

    /** They count back from the sortie's end, so they stay where they are as the vehicle goes on. */
    private List<Coordinate> sites(Track draft, double seconds) {
        int count = (int) Math.round(seconds / interval) - 1;
        double pace = Math.min(draft.seconds() / seconds, 1.2); // a draft that is much too long loses its end
        List<Coordinate> sites = new ArrayList<>();
        for (int k = count; k > 0; k--) {
            sites.add(draft.at(pace * (seconds - k * interval)));
        }
        return sites;
    }

    private void balance(List<List<Coordinate>> planned) {
        List<Coordinate> all = new ArrayList<>();
        planned.forEach(all::addAll);
        List<Coordinate> flown = progress.flown();
        for (double time = interval / 2; time < progress.flownSeconds() && !flown.isEmpty(); time += interval) {
            Coordinate place = flown.get((int) (time / progress.flownSeconds() * flown.size()));
            if (grid.extent().covers(place)) {
                all.add(place);
            }
        }
        if (all.isEmpty()) {
            all.add(airspace.home);
        }
        SplittableRandom random = new SplittableRandom(0);
        Sites sites = new Sites(all.size());
        for (int i = 0; i < all.size(); i++) {
            sites.x[i] = inside(grid.x(all.get(i)), grid.columns(), random);
            sites.y[i] = inside(grid.y(all.get(i)), grid.rows(), random);
        }
        transport.start(sites);
        transport.balance(TOLERANCE, BUDGET);
        distance = transport.distance() * grid.side();
    }

    private static double inside(double pixels, int most, SplittableRandom random) {
        return Math.max(JITTER, Math.min(most - JITTER, pixels)) + JITTER * random.nextDouble(-1, 1);
    }

    private void join(List<Coordinate> targets, Pose planned) {
        Coordinate[] offsets = Join.offsets(progress.pose(), planned, interval, targets.size());
        for (int k = 0; k < offsets.length; k++) {
            targets.set(k, new Coordinate(targets.get(k).x + offsets[k].x, targets.get(k).y + offsets[k].y));
        }
    }

    /** The free places nearest to {@code targets} that the vehicle can pass in time, as far as straight lines tell. */
    private List<Coordinate> project(Coordinate start, List<Coordinate> sites, List<Coordinate> targets) {
        if (targets.isEmpty()) {
            return targets;
        }
        List<Coordinate> ends = new ArrayList<>(targets);
        ends.add(0, start);
        ends.add(airspace.home);
        Envelope box = new Envelope();
        ends.forEach(box::expandToInclude);
        double step = CRUISE * vehicle.speed() * interval;
        box.expandBy(step);
        Polyline target = new Polyline(
                ends.stream().mapToDouble(place -> place.x - box.getMinX()).toArray(),
                ends.stream().mapToDouble(place -> place.y - box.getMinY()).toArray());

        int last = target.count() - 1;
        step = Math.max(step, 1.001 * start.distance(airspace.home) / last);
        double bend = Math.min(BEND * step, vehicle.accel() * interval * interval / 2);
        List<Pin> pins = List.of(new Pin(0, target.x[0], target.y[0]), new Pin(last, target.x[last], target.y[last]));
        CurveSet set = new CurveSet(
                last + 1, new Bounds(box.getWidth(), box.getHeight(), step, bend), false, false, pins, null);
        Polyline curve = target.copy();
        new Projector(set).approach(target, curve, new double[Projector.MULTIPLIERS * (last + 1)], PROJECTION_ROUNDS);

        List<Coordinate> places = new ArrayList<>();
        for (int k = 1; k < last; k++) {
            Coordinate goal = new Coordinate(curve.x[k] + box.getMinX(), curve.y[k] + box.getMinY());
            places.add(airspace.roads.walk(sites.get(k - 1), goal));
        }
        return places;
    }
}
