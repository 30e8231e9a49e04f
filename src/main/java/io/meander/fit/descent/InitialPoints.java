package io.meander.fit.descent;

import io.meander.fit.Spec;
import io.meander.fit.SpecValidator;
import io.meander.fit.model.Domain;
import io.meander.fit.shape.ShapeModel;
import io.meander.transport.Sites;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Starting points that a user gives, which may be anything. */
public final class InitialPoints {
    /** Equal points would share one cell, so all are shaken by this much, in h. */
    private static final double JITTER = 1e-3;

    private InitialPoints() {}

    public static Sites of(double[] x, double[] y) {
        SpecValidator.require(
                x.length == y.length, "the start has " + x.length + " x and " + y.length + " y; give as many of each");
        SpecValidator.require(
                Arrays.stream(x).allMatch(Double::isFinite) && Arrays.stream(y).allMatch(Double::isFinite),
                "the start has a coordinate that is not a finite number; remove that point");
        return new Sites(x.clone(), y.clone(), new double[x.length]);
    }

    /** As many points as the figure has, all different and in its domain. Changes {@code points}. */
    public static Sites adaptTo(ShapeModel model, Spec.Shape shape, Sites points) {
        Domain domain = model.domain();
        int count = points.count();
        if (shape == Spec.Shape.CURVE) {
            SpecValidator.require(count >= 2, "the start has " + count + " points; a curve needs at least 2");
        } else {
            SpecValidator.require(
                    count == domain.points(),
                    "the start has " + count + " points, and the spec needs " + domain.points()
                            + (shape == Spec.Shape.DASHES ? ", two for each dash" : "")
                            + "; make points agree with it");
        }
        SplittableRandom random = new SplittableRandom(0);
        for (int i = 0; i < count; i++) {
            domain.jitter(points, i, JITTER, random);
        }
        return model.resampled(points);
    }
}
