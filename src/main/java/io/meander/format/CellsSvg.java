package io.meander.format;

import io.meander.InputException;
import io.meander.InputException.Code;
import io.meander.fit.LaguerreCells;
import io.meander.fit.Published;
import io.meander.fit.Trajectory;
import io.meander.plot.Ink;
import io.meander.plot.Page;
import io.meander.plot.Pen;
import io.meander.plot.Settings;

/** The cells of a trajectory's last diagram as SVG: a polygon for each, in pixels or on paper. */
final class CellsSvg {
    /** The width of the outlines in pixels, in h. Wider ones flood the small cells of dark areas. */
    private static final double LINE = 0.08;

    private CellsSvg() {}

    static byte[] write(Trajectory trajectory, Settings settings) {
        if (Published.isOriginOf(trajectory)) {
            throw new InputException(
                    Code.BAD_UPDATE, "a trajectory's message does not hold its cells; choose another format");
        }
        Page page = settings.svgPage(trajectory.width(), trajectory.height());
        Ink ink = Ink.of(trajectory);
        double spacing = Math.sqrt((double) trajectory.width() * trajectory.height() / trajectory.size());
        Svg svg = new Svg(page, ink, 0);
        svg.beginLines(
                1,
                ink.ground() ^ 0xFFFFFF,
                Pen.round(page.isPaper() ? settings.sheet().penWidth() : LINE * spacing));
        LaguerreCells.forEach(trajectory, svg::polygon);
        svg.endLayer();
        return svg.finish();
    }
}
