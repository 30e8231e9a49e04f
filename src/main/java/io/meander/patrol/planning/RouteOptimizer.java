package io.meander.patrol.planning;

import io.meander.patrol.airspace.Airspace;
import io.meander.patrol.motion.MotionLimits;
import io.meander.patrol.motion.MotionPlanner;
import io.meander.patrol.motion.MotionPlanner.SortieSamples;
import io.meander.patrol.motion.Pose;
import io.meander.patrol.motion.SampledPath;
import io.meander.patrol.tracking.Flight;
import io.meander.patrol.tracking.FlownTrack;
import io.meander.patrol.tracking.ShiftProgress;
import io.meander.patrol.tracking.ShiftSchedule;
import io.meander.transport.TransportSolver;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/**
 * Fits sorties to the demand by the paper's Algorithm 1: it alternates optimal transport, which gives each site a
 * target, with a projection on the routes that can be flown. The <em>sites</em> are the route's points at equal
 * intervals far longer than dt. The flown track adds fixed sites, which take their share of the mass.
 *
 * <p>One transport plan for the whole shift would let a hot spot wait for the last sortie. So the first sortie, the
 * first two, the first four and so on are also matched to the density on their own. A site's target is the weighted
 * mean of its barycentres.
 */
final class RouteOptimizer {
    /** The iterations of a cold start, and the most of a warm start. More gain little. */
    private static final int ITERATIONS = 12;

    /** One warm iteration is enough unless the transport distance has grown by this share. */
    private static final double MAX_DISTANCE_GROWTH = 0.03;

    /** Further warm iterations stop when one reduces the distance by less than this share. */
    private static final double MIN_GAIN = 0.01;

    /** The weight of early sorties' own barycentres while the fit is good. More makes sorties alike, covering less. */
    private static final double EARLY_SORTIE_WEIGHT = 0.1;

    /** The spacing of sites, as a share of that between neighbouring passes of the route. Less only adds wiggles. */
    private static final double SITE_SPACING = 0.7;

    private static final int MAX_SITES = 4096;
    private static final int MIN_SITES_PER_SORTIE = 24;

    /** The number of steps of each remaining sortie. */
    final List<Integer> steps;

    private final MotionLimits limits;
    private final ShiftProgress progress;
    private final SiteTransport siteTransport;
    private final SiteProjector projector;
    private final MotionPlanner motionPlanner;
    private final double interval;

    /** Whether one sortie is long enough to tour the whole density. */
    private final boolean coversAllPerSortie;

    /** Whether the first sortie only has time to go home. It then gets no sites, or each report would add a detour. */
    private final boolean isHomeward;

    RouteOptimizer(Airspace airspace, ShiftSchedule shift, TransportSolver solver, DemandRaster raster, Flight flight) {
        progress = flight.progress();
        limits = shift.limits;
        motionPlanner = new MotionPlanner(airspace, limits);
        int stepsHome = progress.isReported() ? motionPlanner.stepsHome(progress.pose()) : 0;
        steps = shift.remainingSorties(progress, flight.sorties().size(), stepsHome);
        isHomeward = steps.get(0) == stepsHome;
        double duration = shift.patrol.duration();
        double passSpacing = raster.effectiveArea() / (limits.speed() * duration);
        double maxInterval = shift.sortieSeconds() / MIN_SITES_PER_SORTIE;
        double minInterval = Math.max(SiteProjector.TURN_PER_INTERVAL / limits.yawRate(), duration / MAX_SITES);
        interval = Math.max(minInterval, Math.min(maxInterval, SITE_SPACING * passSpacing / limits.speed()));
        coversAllPerSortie = SiteProjector.CRUISE_SHARE * limits.speed() * shift.sortieSeconds()
                > Math.sqrt(InitialTourBuilder.MIN_DOTS * raster.effectiveArea());
        siteTransport = new SiteTransport(solver, raster);
        projector = SiteProjector.of(airspace, limits, interval);
    }

    /** Returns flyable sorties, starting from tours that need be neither flyable nor on time. */
    List<SampledPath> optimizeCold(InitialTourBuilder tours) {
        List<SampledPath> sorties = tours.buildSorties(progress.pose().place(), steps);
        for (int k = 0; k < ITERATIONS; k++) {
            sorties = iterate(sorties, EARLY_SORTIE_WEIGHT);
        }
        return sorties;
    }

    /** Returns flyable sorties, starting from an earlier plan that had the transport distance {@code w2}. */
    List<SampledPath> optimizeWarm(List<SampledPath> earlier, double w2) {
        List<SampledPath> sorties = iterate(earlier, EARLY_SORTIE_WEIGHT);
        double enough = (1 + MAX_DISTANCE_GROWTH) * w2;
        double before = Double.POSITIVE_INFINITY;
        for (int k = 1; k < ITERATIONS && distance() > enough && distance() <= (1 - MIN_GAIN) * before; k++) {
            before = distance();
            sorties = iterate(sorties, 1);
        }
        return sorties;
    }

    /** The transport distance to the whole shift's sites in the last iteration, in metres. */
    double distance() {
        return siteTransport.distance();
    }

    private List<SampledPath> iterate(List<SampledPath> drafts, double earlyWeight) {
        List<Coordinate> sites = new ArrayList<>();
        int[] first = new int[steps.size() + 1];
        for (int k = 0; k < steps.size(); k++) {
            sites.addAll(sampleSites(drafts.get(k), steps.get(k) * limits.dt()));
            first[k + 1] = sites.size();
        }
        List<Coordinate> targets = computeTargets(sites, first, earlyWeight);
        Pose pose = progress.pose();
        if (progress.isReported()) {
            Pose planned = drafts.get(0).poseAt(0);
            DriftCorrection.apply(targets.subList(0, first[1]), pose, planned, interval);
        }

        List<SampledPath> sorties = new ArrayList<>();
        for (int k = 0; k < steps.size(); k++) {
            List<Coordinate> own = sites.subList(first[k], first[k + 1]);
            List<Coordinate> places = k == 0 && isHomeward
                    ? List.of()
                    : projector.moveSites(pose.place(), own, targets.subList(first[k], first[k + 1]));
            SortieSamples samples = motionPlanner.planSortie(pose, places, interval, steps.get(k));
            sorties.add(samples.path());
            pose = samples.arrival();
        }
        return sorties;
    }

    /** Sites are counted back from the sortie's end, so they stay where they are as the vehicle advances. */
    private List<Coordinate> sampleSites(SampledPath draft, double seconds) {
        double pace = Math.min(draft.seconds() / seconds, 1.2); // a draft that is much too long loses its end
        List<Coordinate> sites = new ArrayList<>();
        for (int k = (int) Math.round(seconds / interval) - 1; k > 0; k--) {
            sites.add(draft.at(pace * (seconds - k * interval)));
        }
        return sites;
    }

    /** The weighted mean barycentre of each site. The sites of sortie k begin at {@code first[k]}. */
    private List<Coordinate> computeTargets(List<Coordinate> sites, int[] first, double earlyWeight) {
        List<Coordinate> targets = new ArrayList<>(sites);
        double[] weights = new double[sites.size()];
        for (int count = 0; count < steps.size(); ) {
            count = coversAllPerSortie ? Math.min(steps.size(), Math.max(1, 2 * count)) : steps.size();
            double weight = count < steps.size() ? earlyWeight : 1;
            List<Coordinate> centres = siteTransport.barycentres(sites.subList(0, first[count]), flownSites(count));
            for (int i = 0; i < centres.size(); i++) {
                weights[i] += weight;
                targets.set(i, new LineSegment(targets.get(i), centres.get(i)).pointAlong(weight / weights[i]));
            }
        }
        return targets;
    }

    /** Sites on the flown track, to go with those of the next {@code count} sorties. */
    private List<Coordinate> flownSites(int count) {
        FlownTrack flown = progress.flown();
        double underWay = Math.min(flown.seconds(), progress.time() - progress.takeOff());
        // Past sorties are thinned out, so that the next ones make up for only their share of what was missed.
        double share = (underWay + limits.seconds(steps.subList(0, count))) / (underWay + limits.seconds(steps));
        List<Coordinate> history = flown.places();
        List<Coordinate> sites = new ArrayList<>();
        for (double ago = interval / 2; ago < flown.seconds() && !history.isEmpty(); ) {
            sites.add(history.get((int) ((1 - ago / flown.seconds()) * history.size())));
            ago += ago < underWay ? interval : interval / share;
        }
        return sites;
    }
}
