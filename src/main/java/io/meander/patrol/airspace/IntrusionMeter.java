package io.meander.patrol.airspace;

import io.meander.concurrent.CancellableThread;
import io.meander.patrol.geometry.Geometries;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.index.chain.MonotoneChain;
import org.locationtech.jts.index.chain.MonotoneChainBuilder;
import org.locationtech.jts.index.chain.MonotoneChainSelectAction;
import org.locationtech.jts.index.hprtree.HPRtree;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/** Measures how far a path intrudes on the zones. It is indexed, as hundreds of paths are compared for one vehicle. */
public final class IntrusionMeter {
    private final Geometry zones;
    private final IndexedFacetDistance fromZones;
    private final IndexedPointInAreaLocator inKeepOut;
    private final HPRtree border = new HPRtree();

    /** {@code keepOut} covers the zones and their clearance. */
    IntrusionMeter(Geometry zones, Geometry keepOut) {
        this.zones = zones;
        fromZones = new IndexedFacetDistance(zones);
        inKeepOut = new IndexedPointInAreaLocator(keepOut);
        for (LineString ring : Geometries.lines(keepOut)) {
            for (Object chain : MonotoneChainBuilder.getChains(ring.getCoordinates())) {
                border.insert(((MonotoneChain) chain).getEnvelope(), chain);
            }
        }
    }

    /** The metres of the path that are in a zone or its clearance. */
    public double lengthInside(List<Coordinate> path) {
        double length = 0;
        for (int k = 1; k < path.size(); k++) {
            CancellableThread.checkCancelled();
            LineSegment step = new LineSegment(path.get(k - 1), path.get(k));
            List<Double> cuts = crossingFractions(step);
            for (int i = 1; i < cuts.size(); i++) {
                if (inKeepOut.locate(step.pointAlong((cuts.get(i - 1) + cuts.get(i)) / 2)) != Location.EXTERIOR) {
                    length += (cuts.get(i) - cuts.get(i - 1)) * step.getLength();
                }
            }
        }
        return length;
    }

    /** The distance from the path to the zones themselves, of which there must be at least one. */
    public double distanceToZones(List<Coordinate> path) {
        return SimplePointInAreaLocator.isContained(path.get(0), zones) ? 0 : fromZones.distance(Geometries.line(path));
    }

    /** The fractions of a step at which it crosses the border, with 0 and 1, in order. */
    private List<Double> crossingFractions(LineSegment step) {
        List<Double> cuts = new ArrayList<>(List.of(0.0, 1.0));
        MonotoneChainSelectAction cut = new MonotoneChainSelectAction() {
            @Override
            public void select(LineSegment edge) {
                Coordinate crossing = step.intersection(edge);
                if (crossing != null) {
                    cuts.add(step.segmentFraction(crossing));
                }
            }
        };
        Envelope box = new Envelope(step.p0, step.p1);
        border.query(box, chain -> ((MonotoneChain) chain).select(box, cut));
        Collections.sort(cuts);
        return cuts;
    }
}
