package io.meander.fit;

import io.meander.fit.shape.ShapeModel;
import io.meander.transport.Sites;

/** The last diagram of a fit, as its checkpoint has it. Internal. */
public final class StoredDiagram {
    private StoredDiagram() {}

    /** A trajectory that was read from its message, with the {@link TrajectoryCells} that the message leaves out. */
    public static Trajectory behind(Trajectory read, Checkpoint checkpoint) {
        Spec dots = Spec.builder()
                .shape(Spec.Shape.DOTS)
                .points(checkpoint.fittedPoints())
                .build();
        Sites sites = checkpoint.stateFor(ShapeModel.of(dots, read.width(), read.height())).points;
        return read.withSites(sites);
    }
}
