package io.meander.fit.descent;

import io.meander.fit.model.Domain;
import io.meander.fit.model.SolverState;
import io.meander.transport.Sites;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A {@link FitResult} as a checkpoint holds it, from which the next update starts warm. Never changed.
 *
 * @param domain of the working model, which may be zoomed, and may have fewer points than were published
 * @param values all x, all y, all potentials, then the multipliers. Floats halve a stream's state, and hold 7 digits
 * @param inTransit see {@link SolverState#inTransit}
 */
@SuppressWarnings("ArrayRecordComponent") // never compared, and too large to copy
public record StoredFit(
        Domain domain,
        float[] values,
        BitSet inTransit,
        ColdStartBaseline baseline,
        double w2,
        StaticSceneDetector staticScene) {
    /** The values per point: x, y and the potential. */
    public static final int FIELDS = 3;

    public static StoredFit of(Domain domain, FitResult fit) {
        SolverState state = fit.state();
        Sites points = state.points;
        int count = points.count();
        float[] values = new float[FIELDS * count + state.multipliers.length];
        for (int i = 0; i < count; i++) {
            values[i] = (float) points.x[i];
            values[count + i] = (float) points.y[i];
            values[2 * count + i] = (float) (points.potential[i] - points.potential[0]);
        }
        for (int k = 0; k < state.multipliers.length; k++) {
            values[FIELDS * count + k] = (float) state.multipliers[k];
        }
        BitSet inTransit = (BitSet) state.inTransit.clone();
        return new StoredFit(domain, values, inTransit, fit.baseline(), fit.w2(), fit.staticScene());
    }

    /** Rounds coordinates to floats, so that a later update that only repeats the stored shape publishes the same. */
    public static void roundAsStored(Sites points) {
        for (int i = 0; i < points.count(); i++) {
            points.x[i] = (float) points.x[i];
            points.y[i] = (float) points.y[i];
        }
    }

    /** A new solver state with the stored points, scaled to the domain of {@code model}, which must be compatible. */
    public SolverState stateFor(ShapeModel model) {
        Domain to = model.domain();
        int count = domain.points();
        Sites points = new Sites(count);
        double scaleX = (double) to.width() / domain.width();
        double scaleY = (double) to.height() / domain.height();
        for (int i = 0; i < count; i++) {
            points.x[i] = to.clampX(values[i] * scaleX);
            points.y[i] = to.clampY(values[count + i] * scaleY);
            points.potential[i] = values[2 * count + i] * scaleX * scaleY;
        }
        SolverState state = new SolverState(model.resampled(points), model.multiplierCount());
        double scale = to.spacing() / domain.spacing();
        if (to.points() == count && values.length == FIELDS * count + state.multipliers.length) {
            Arrays.setAll(state.multipliers, k -> values[FIELDS * count + k] * scale);
        }
        if (to.points() == count && model.crossesVoids()) {
            state.inTransit.or(inTransit);
        }
        return state;
    }

    /** The result of an update that leaves the shape where it was. */
    public FitResult resultFor(ShapeModel model, StaticSceneDetector newStaticScene) {
        return new FitResult(stateFor(model), true, baseline, w2For(model), newStaticScene);
    }

    /** The stored transport distance, scaled to the domain of {@code model}. */
    double w2For(ShapeModel model) {
        return w2 * model.domain().spacing() / domain.spacing();
    }
}
