package io.meander.fit;

import io.meander.transport.CellPolygons;
import java.util.function.Consumer;

/** The cells of a trajectory's last diagram, which tile its domain. Internal. */
public final class TrajectoryCells {
    private TrajectoryCells() {}

    /** Hands over the corners of each cell that is not empty, with x and y alternating. */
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
