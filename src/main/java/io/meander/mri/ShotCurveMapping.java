package io.meander.mri;

import static io.meander.mri.KSpaceTrajectory.EDGE;

import io.meander.fit.DrawnCurveProjection;
import io.meander.fit.Spec;
import io.meander.fit.Spec.Pin;
import io.meander.fit.Trajectory;
import io.meander.mri.KSpaceTrajectory.SampleFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Converts between shots and the solver's curves, which lie on a square with one pixel for each cell of k-space. It is
 * laid out as the image is: a curve's x is a shot's y. A curve has one extra point at each end, pinned on its
 * neighbour, so that the bound on second differences covers the gradient's ramps. With a short raster time, a curve has
 * fewer points than its shot.
 */
final class ShotCurveMapping {
    /** Curves are subsampled to keep this bound on second differences, in cells. Lower stalls; higher loses detail. */
    private static final double MIN_ACCEL_BOUND = 0.05;

    private final MriScanner scanner;
    private final int length;

    /** A curve's points, without the two for the ramps. */
    private final int knots;

    ShotCurveMapping(ScanProtocol protocol) {
        scanner = protocol.scanner();
        length = protocol.length();
        double keptShare = Math.min(1, Math.sqrt(scanner.maxAccel() * scanner.matrix() / MIN_ACCEL_BOUND));
        knots = (int) Math.ceil(length * keptShare);
    }

    /** The spec of curves that begin at rest at the centre, and end at rest where {@code guide} does. */
    Spec spec(KSpaceTrajectory guide) {
        double[] x = x(guide);
        double[] y = y(guide);
        double centre = scanner.matrix() * EDGE;
        List<Pin> pins = new ArrayList<>();
        for (int first = 0; first < x.length; first += knots + 2) {
            int last = first + knots + 1;
            for (int i = 0; i < 2; i++) {
                pins.add(new Pin(first + i, centre, centre));
                pins.add(new Pin(last - i, x[last], y[last]));
            }
        }
        double stride = (double) length / knots;
        return Spec.builder()
                .points(x.length)
                .curves(guide.shotCount())
                .maxStep(scanner.maxStep() * scanner.matrix() * stride)
                .maxAccel(scanner.maxAccel() * scanner.matrix() * stride * stride)
                .pins(pins)
                .build();
    }

    /** Projects a single shot on the scanner's limits, and keeps its ends. */
    KSpaceTrajectory project(KSpaceTrajectory guide) {
        var target = new DrawnCurveProjection.DrawnCurve(x(guide), y(guide), List.of(0), true, false);
        return shots(DrawnCurveProjection.project(target, scanner.matrix(), scanner.matrix(), spec(guide)));
    }

    double[] x(KSpaceTrajectory shots) {
        return pixels(shots.shotCount(), shots.resampled(knots)::y);
    }

    double[] y(KSpaceTrajectory shots) {
        return pixels(shots.shotCount(), shots.resampled(knots)::x);
    }

    private double[] pixels(int count, SampleFunction coordinate) {
        int points = knots + 2;
        double[] pixels = new double[count * points];
        Arrays.setAll(pixels, k -> {
            int knot = Math.max(0, Math.min(knots - 1, k % points - 1));
            return scanner.matrix() * (EDGE + coordinate.at(k / points, knot));
        });
        return pixels;
    }

    KSpaceTrajectory shots(Trajectory curves) {
        SampleFunction x = (shot, i) -> curves.y(shot * (knots + 2) + i + 1) / scanner.matrix() - EDGE;
        SampleFunction y = (shot, i) -> curves.x(shot * (knots + 2) + i + 1) / scanner.matrix() - EDGE;
        KSpaceTrajectory coarse = KSpaceTrajectory.of(curves.spec().curves(), knots, x, y);
        return scanner.enforceLimits(coarse.resampled(length));
    }
}
