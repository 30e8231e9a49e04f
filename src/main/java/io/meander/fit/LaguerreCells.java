package io.meander.fit;

import io.meander.transport.Outlines;
import java.util.function.Consumer;

/** The cells of a trajectory's last diagram, which tile its domain. Internal. */
public final class LaguerreCells {
    private LaguerreCells() {}

    /** Hands over the corners of each cell that is not empty, with x and y alternating. */
    public static void forEach(Trajectory trajectory, Consumer<double[]> cells) {
        Outlines outlines = new Outlines(trajectory.sites(), trajectory.width(), trajectory.height());
        for (int site = 0; site < trajectory.sites().count(); site++) {
            double[] corners = outlines.of(site);
            if (corners.length > 0) {
                cells.accept(corners);
            }
        }
    }
}
