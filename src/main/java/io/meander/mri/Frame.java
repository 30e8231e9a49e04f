package io.meander.mri;

import io.meander.fit.Projection;
import io.meander.fit.Spec;
import io.meander.fit.Spec.Pin;
import io.meander.fit.Trajectory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Shots as the solver's curves, on a square of one pixel to a cell of k-space, laid out as the image is: a curve's x is a
 * shot's y. A curve has one
 * more point at each end, pinned on its neighbour, so that the bound on second differences covers the ramps.
 */
record Frame(Scanner scanner) {
    /** Shots shrink by this factor, to stay strictly inside all limits. Nearer to 1, a cast to floats could break them. */
    static final double MARGIN = 0.999;

    /** The curves that begin and end at rest where {@code guide} does. */
    Spec spec(Shots guide) {
        double[] x = x(guide);
        double[] y = y(guide);
        int points = guide.length() + 2;
        List<Pin> pins = new ArrayList<>();
        for (int first = 0; first < x.length; first += points) {
            for (int i : new int[] {first, first + 1, first + points - 2, first + points - 1}) {
                pins.add(new Pin(i, x[i], y[i]));
            }
        }
        return Spec.builder()
                .points(x.length)
                .curves(guide.count())
                .maxStep(scanner.maxStep() * scanner.matrix())
                .maxAccel(scanner.maxAccel() * scanner.matrix())
                .pins(pins)
                .build();
    }

    /** The nearest shot to a single one that the scanner can play, with the same ends. */
    Shots nearest(Shots guide) {
        Projection.Target target = new Projection.Target(x(guide), y(guide), true, false);
        return shots(Projection.of(target, scanner.matrix(), scanner.matrix(), spec(guide)));
    }

    double[] x(Shots shots) {
        return pixels(shots, shots::y);
    }

    double[] y(Shots shots) {
        return pixels(shots, shots::x);
    }

    private double[] pixels(Shots shots, Shots.Measure coordinate) {
        int points = shots.length() + 2;
        double[] pixels = new double[shots.count() * points];
        Arrays.setAll(pixels, k -> {
            int sample = Math.max(0, Math.min(shots.length() - 1, k % points - 1));
            return scanner.matrix() * (Shots.EDGE + coordinate.at(k / points, sample));
        });
        return pixels;
    }

    Shots shots(Trajectory curves) {
        int count = curves.spec().curves();
        int length = curves.size() / count - 2;
        double[] x = new double[count * length];
        double[] y = new double[x.length];
        for (int k = 0; k < x.length; k++) {
            int point = k + 2 * (k / length) + 1;
            x[k] = MARGIN * (curves.y(point) / scanner.matrix() - Shots.EDGE);
            y[k] = MARGIN * (curves.x(point) / scanner.matrix() - Shots.EDGE);
        }
        return scanner.checked(new Shots(count, x, y));
    }
}
