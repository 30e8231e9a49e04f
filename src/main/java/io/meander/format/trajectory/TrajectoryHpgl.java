package io.meander.format.trajectory;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.meander.fit.Trajectory;
import io.meander.plot.PenLayer;
import io.meander.plot.PenPathBuilder;
import io.meander.plot.PenStroke;
import io.meander.plot.PlotSettings;

/** Writes a trajectory as HPGL, in absolute plotter units from the page's bottom left corner, with y upwards. */
final class TrajectoryHpgl {
    private static final int UNITS_PER_MILLIMETRE = 40;

    /** Keeps each instruction within the small buffer of an old plotter. */
    private static final int POINTS_PER_LINE = 16;

    private TrajectoryHpgl() {}

    static byte[] write(Trajectory trajectory, PlotSettings settings) {
        PenPathBuilder plot = new PenPathBuilder(trajectory, settings.sheet());
        StringBuilder hpgl = new StringBuilder("IN;\nPA;\n");
        for (PenLayer layer : PenLayer.of(trajectory, settings.pens())) {
            hpgl.append("SP").append(layer.pen());
            for (int[] run : layer.runs()) {
                PenStroke stroke = plot.stroke(layer, run);
                for (int k = 0; k < stroke.size(); k++) {
                    long x = Math.round(UNITS_PER_MILLIMETRE * stroke.x[k]);
                    long y = Math.round(UNITS_PER_MILLIMETRE * (plot.page().height() - stroke.y[k]));
                    hpgl.append(k == 0 ? ";\nPU" : k % POINTS_PER_LINE == 1 ? ";\nPD" : ",");
                    hpgl.append(x).append(',').append(y);
                }
            }
            hpgl.append(";\nPU;\n");
        }
        return hpgl.append("SP0;\n").toString().getBytes(US_ASCII);
    }
}
