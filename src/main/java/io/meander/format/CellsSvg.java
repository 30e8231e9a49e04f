package io.meander.format;

import io.meander.fit.LaguerreCells;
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
