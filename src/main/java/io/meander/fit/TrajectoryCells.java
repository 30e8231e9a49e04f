package io.meander.fit;

import io.meander.fit.model.Domain;
import io.meander.fit.shape.DotModel;
import io.meander.transport.CellPolygons;
import java.util.function.Consumer;

/** The Laguerre cells of a trajectory's last power diagram, which tile its domain. Internal. */
public final class TrajectoryCells {
    private TrajectoryCells() {}

    /** False for a trajectory that was read from a message, which does not hold the diagram. */
    public static boolean areKnown(Trajectory trajectory) {
        return trajectory.sites().count() > 0;
    }

    /** A trajectory that was read from a message, with the diagram from the checkpoint of the same update added. */
    public static Trajectory restore(Trajectory read, Checkpoint checkpoint) {
        DotModel dots = new DotModel(new Domain(read.width(), read.height(), checkpoint.fittedPoints()));
        return read.withSites(checkpoint.fit.stateFor(dots).points);
    }

    /** Passes the corners of each non-empty cell to {@code cells}, with x and y alternating. */
    public static void forEach(Trajectory trajectory, Consumer<double[]> cells) {
        CellPolygons polygons = new CellPolygons(trajectory.sites(), trajectory.width(), trajectory.height());
        for (int site = 0; site < trajectory.sites().count(); site++) {
            double[] corners = polygons.of(site);
            if (corners.length > 0) {
                cells.accept(corners);
            }
        }
    }
}
