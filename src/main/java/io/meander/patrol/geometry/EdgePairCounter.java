package io.meander.patrol.geometry;

import io.meander.concurrent.CancellableThread;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.algorithm.LineIntersector;
import org.locationtech.jts.algorithm.RobustLineIntersector;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.index.chain.MonotoneChain;
import org.locationtech.jts.index.chain.MonotoneChainBuilder;
import org.locationtech.jts.index.chain.MonotoneChainOverlapAction;
import org.locationtech.jts.index.hprtree.HPRtree;

/**
 * Estimates the cost of a JTS overlay or buffer of some lines. It counts the pairs of edges whose bounding boxes
 * overlap, which JTS must compare, and the pairs that cross. Counting stops at the limits, so it is always quick.
 */
public final class EdgePairCounter extends MonotoneChainOverlapAction {
    private final LineIntersector intersector = new RobustLineIntersector();
    private final long maxCrossings;
    private final long maxComparisons;
    private long crossings;
    private long comparisons;

    public EdgePairCounter(List<Coordinate[]> lines, long maxCrossings, long maxComparisons) {
        this.maxCrossings = maxCrossings;
        this.maxComparisons = maxComparisons;
        List<MonotoneChain> chains = new ArrayList<>();
        HPRtree index = new HPRtree();
        for (Coordinate[] line : lines) {
            for (Object item : MonotoneChainBuilder.getChains(line, line)) {
                MonotoneChain chain = (MonotoneChain) item;
                chain.setId(chains.size());
                chains.add(chain);
                index.insert(chain.getEnvelope(), chain);
            }
        }
        for (int k = 0; k < chains.size() && isWithinLimits(); k++) {
            CancellableThread.checkCancelled();
            MonotoneChain chain = chains.get(k);
            index.query(chain.getEnvelope(), item -> {
                if (item instanceof MonotoneChain other && other.getId() > chain.getId() && isWithinLimits()) {
                    comparisons++;
                    chain.computeOverlaps(other, this);
                }
            });
        }
    }

    public boolean isWithinLimits() {
        return crossings <= maxCrossings && comparisons <= maxComparisons;
    }

    public long crossings() {
        return crossings;
    }

    @Override
    public void overlap(MonotoneChain one, int i, MonotoneChain other, int j) {
        Coordinate[] first = (Coordinate[]) one.getContext();
        Coordinate[] second = (Coordinate[]) other.getContext();
        comparisons++;
        intersector.computeIntersection(first[i], first[i + 1], second[j], second[j + 1]);
        if (intersector.hasIntersection() && intersector.isInteriorIntersection()) {
            crossings++;
        }
    }
}
