package io.meander.plot;

import io.meander.fit.Trajectory;
import java.util.List;

/** Computes for each point the half width, in pixels, at which it gets just the ink of its share of the picture. */
public final class StrokeWidths {
    /** In radii of a dot of the same area. Ink beyond that, as where a curve stands still, is drawn as a disc. */
    private static final double MAX_RADIUS = 1.5;

    private final Trajectory trajectory;
    private final PageLayout page;
    private final InkModel ink;
    private final List<int[]> runs;
    private final float[] radius;
    private final float[] discRadius;

    public StrokeWidths(Trajectory trajectory) {
        this.trajectory = trajectory;
        page = PageLayout.ofPixels(trajectory.width(), trajectory.height());
        ink = InkModel.of(trajectory);
        runs = PenDownRuns.of(trajectory);
        radius = new float[trajectory.size()];
        discRadius = new float[trajectory.size()];
        runs.forEach(this::measure);
    }

    public double radius(int point) {
        return radius[point];
    }

    /** Solves area = r × length + r² × sweep / 2, for the segments at a point and the sectors round it. */
    private void measure(int[] run) {
        PenStroke stroke = PenStroke.of(trajectory, run, page);
        double[] headings = stroke.headings();
        int last = run.length - 1;
        boolean isClosed = trajectory.spec().closed();
        for (int k = 0; k <= (isClosed ? last - 1 : last); k++) {
            boolean closesLoop = isClosed && k == 0;
            double length = stroke.length(closesLoop ? last - 1 : k - 1) + stroke.length(k);
            double caps = (k == 0 ? Math.PI : 0) + (k == last || closesLoop ? Math.PI : 0);
            double sweep = caps + Math.abs(PenStroke.turn(headings, k));
            double area = InkModel.area(trajectory, run[k]) / ink.strength(trajectory.color(run[k]));
            double exact = area > 0 ? 2 * area / (length + Math.sqrt(length * length + 2 * sweep * area)) : 0;
            double r = Math.min(exact, MAX_RADIUS * Math.sqrt(area / Math.PI));
            radius[run[k]] = (float) r;
            discRadius[run[k]] =
                    r < exact ? (float) Math.sqrt(Math.max(0, area - r * (length + r * sweep / 2)) / Math.PI) : 0;
        }
    }

    void paint(CoverageBuffer coverage, int channel) {
        StrokeRasterizer rasterizer = StrokeRasterizer.of(coverage, page);
        for (int[] run : runs) {
            PenStroke stroke = PenStroke.of(trajectory, run, page);
            rasterizer.paint(stroke, k -> radius[run[k]], k -> ink.effect(trajectory.color(run[k]), channel));
            for (int k = 0; k < run.length; k++) {
                rasterizer.paintDisc(stroke, k, discRadius[run[k]], ink.effect(trajectory.color(run[k]), channel));
            }
        }
    }
}
