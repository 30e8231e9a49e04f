package io.meander.format;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.meander.fit.Trajectory;
import io.meander.plot.Layer;
import io.meander.plot.Plot;
import io.meander.plot.Settings;
import io.meander.plot.Stroke;

/** A trajectory as HPGL, in absolute plotter units from the page's bottom left corner, with y upwards. */
final class TrajectoryHpgl {
    private static final int UNITS_PER_MILLIMETRE = 40;

    /** The points in one instruction, which then fits the small buffer of an old plotter. */
    private static final int POINTS_PER_LINE = 16;

    private TrajectoryHpgl() {}

    static byte[] write(Trajectory trajectory, Settings settings) {
        Plot plot = new Plot(trajectory, settings.sheet());
        StringBuilder hpgl = new StringBuilder("IN;\nPA;\n");
        for (Layer layer : Layer.of(trajectory, settings.pens())) {
            hpgl.append("SP").append(layer.pen());
            for (int[] run : layer.runs()) {
                Stroke stroke = plot.stroke(layer, run);
                for (int k = 0; k < stroke.size(); k++) {
                    hpgl.append(k == 0 ? ";\nPU" : k % POINTS_PER_LINE == 1 ? ";\nPD" : ",")
                            .append(Math.round(UNITS_PER_MILLIMETRE * stroke.x[k]))
                            .append(',')
                            .append(Math.round(
                                    UNITS_PER_MILLIMETRE * (plot.page().height() - stroke.y[k])));
                }
            }
            hpgl.append(";\nPU;\n");
        }
        return hpgl.append("SP0;\n").toString().getBytes(US_ASCII);
    }
}
