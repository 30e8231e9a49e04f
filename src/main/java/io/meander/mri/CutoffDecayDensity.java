package io.meander.mri;

import io.meander.SpecChecks;
import io.meander.density.Density;

/**
 * The usual variable density over k-space: flat around the centre, then falling as a power of the radius. It ends at
 * the circle that touches the edges, or at the cutoff if that is farther, as the corners hold almost no signal.
 *
 * @param cutoff the radius of the flat part, where the middle of an edge is at 1
 * @param decay the exponent with which it falls
 */
public record CutoffDecayDensity(MriScanner scanner, double cutoff, double decay) {
    /** With fewer, the strong low frequencies alias; more leave too few samples farther out. */
    private static final double FLAT_SAMPLES_PER_CELL = 0.9;

    private static final double MIN_CUTOFF = 0.001;

    /** This is beyond the corners of k-space. */
    private static final double MAX_CUTOFF = 1.5;

    /** Enough to find a cutoff to three digits. */
    private static final int BISECTION_STEPS = 12;

    public CutoffDecayDensity {
        SpecChecks.checkRange("cutoff", cutoff, MIN_CUTOFF, MAX_CUTOFF, ", as a share of the way to the edge");
        SpecChecks.checkRange("decay", decay, 0, 8, "");
    }

    /** The density with the widest flat part that the protocol's samples can fill. */
    public static CutoffDecayDensity widestFor(ScanProtocol protocol, double decay) {
        double low = MIN_CUTOFF;
        double high = MAX_CUTOFF;
        for (int i = 0; i < BISECTION_STEPS; i++) {
            double middle = (low + high) / 2;
            double total = new CutoffDecayDensity(protocol.scanner(), middle, decay).total(protocol);
            if (FLAT_SAMPLES_PER_CELL * total < protocol.samples()) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return new CutoffDecayDensity(protocol.scanner(), Math.round(1000 * low) / 1000.0, decay);
    }

    /** This density on the cells of k-space. */
    public Density density() {
        int side = scanner.matrix();
        float[] mass = new float[side * side];
        for (int i = 0; i < mass.length; i++) {
            mass[i] = (float) at(scanner.radius(i % side, i / side));
        }
        return Density.of(side, side, mass);
    }

    /** The total mass with the centre boost, ring by ring. Rings beyond the edge count only in the corners. */
    private double total(ScanProtocol protocol) {
        double edge = scanner.matrix() / 2.0;
        double total = 0;
        for (double radius = 0.5; radius < edge * Math.sqrt(2); radius++) {
            double arcs = radius * (2 * Math.PI - 8 * StrictMath.acos(Math.min(1, edge / radius)));
            total += at(radius) * protocol.centreBoost(radius) * arcs;
        }
        return total;
    }

    /** The density at a radius in cells, which is 1 in the flat part. */
    private double at(double radius) {
        double share = 2 * radius / scanner.matrix();
        return share > Math.max(1, cutoff) ? 0 : StrictMath.pow(Math.min(1, cutoff / share), decay);
    }
}
