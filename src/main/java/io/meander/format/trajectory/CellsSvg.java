package io.meander.format.trajectory;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.fit.Trajectory;
import io.meander.fit.TrajectoryCells;
import io.meander.plot.InkModel;
import io.meander.plot.PageLayout;
import io.meander.plot.PlotSettings;
import io.meander.plot.UniformPenWidth;

/** Writes the Laguerre cells of a trajectory's last power diagram as SVG, one polygon each, in pixels or on paper. */
final class CellsSvg {
    /** The outlines' width, relative to the mean spacing of the points. Wider ones fill the cells of dark areas. */
    private static final double LINE_WIDTH = 0.08;

    private CellsSvg() {}

    static byte[] write(Trajectory trajectory, PlotSettings settings) {
        if (!TrajectoryCells.areKnown(trajectory)) {
            throw new InputException(
                    Code.BAD_UPDATE, "a trajectory's message does not hold its cells; choose another format");
        }
        PageLayout page = settings.svgPage(trajectory.width(), trajectory.height());
        InkModel ink = InkModel.of(trajectory);
        double spacing = Math.sqrt((double) trajectory.width() * trajectory.height() / trajectory.size());
        LayeredSvgWriter svg = new LayeredSvgWriter(page, ink, 0);
        double width = page.isPaper() ? settings.sheet().penWidth() : LINE_WIDTH * spacing;
        svg.beginLines(1, ink.background() ^ 0xFFFFFF, UniformPenWidth.round(width));
        TrajectoryCells.forEach(trajectory, svg::polygon);
        svg.endLayer();
        return svg.finish();
    }
}
