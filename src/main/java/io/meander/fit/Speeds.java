package io.meander.fit;

import io.meander.InputException;
import io.meander.fit.constraint.InfeasibilityDiagnosis;
import io.meander.fit.constraint.ResolvedCurveSpec;
import io.meander.fit.model.Domain;

/** Checks a spec that has no picture yet, so that a stream can refuse it rather than every frame after it. Internal. */
public final class Speeds {
    /** The side of the domain that stands in for the picture: roomy, so that only the steps can be at fault. */
    private static final int ROOM = 1 << 15;

    private Speeds() {}

    /** Throws an {@link InputException} if the steps that the spec names clash with each other, or with its pins. */
    public static void check(Spec spec) {
        boolean namesSteps = spec.maxStep().isPresent() || spec.length().isPresent();
        boolean fits = spec.pins().stream()
                .allMatch(pin -> Math.min(pin.x(), pin.y()) >= 0 && Math.max(pin.x(), pin.y()) <= ROOM);
        if (namesSteps && fits) {
            new ResolvedCurveSpec(spec, new Domain(ROOM, ROOM, spec.points()))
                    .perCurve()
                    .forEach(InfeasibilityDiagnosis::checkSteps);
        }
    }
}
