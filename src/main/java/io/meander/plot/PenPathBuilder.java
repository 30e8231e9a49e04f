package io.meander.plot;

import io.meander.fit.Spec;
import io.meander.fit.Trajectory;
import java.util.stream.IntStream;

/**
 * Turns a trajectory's runs into the strokes of a real pen, in millimetres on a page. Every stroke has length and lies
 * within the picture. A dot is a <em>touch</em> (a very short stroke), or a spiral if its free weight makes it larger.
 */
public record PenPathBuilder(Trajectory trajectory, PageLayout page, double penWidth) {
    /** The length of a touch, in pen widths. Longer ones look oval; shorter ones give a laser no time to mark. */
    private static final double TOUCH_LENGTH = 0.2;

    /** In millimetres: two units of HPGL, and a few steps of a belt drive. Less could round to no move at all. */
    private static final double MIN_MOVE = 0.05;

    /** The distance between a spiral's turns, in pen widths. More leaves gaps; less soaks the paper. */
    private static final double SPIRAL_PITCH = 0.9;

    private static final int SEGMENTS_PER_TURN = 16;

    public PenPathBuilder(Trajectory trajectory, SheetSetup sheet) {
        this(trajectory, sheet.pageFor(trajectory.width(), trajectory.height()), sheet.penWidth());
    }

    static double touchLength(double penWidth) {
        return Math.max(MIN_MOVE, TOUCH_LENGTH * penWidth);
    }

    /** The stroke for one of a layer's runs. */
    public PenStroke stroke(PenLayer layer, int[] run) {
        PenStroke stroke = PenStroke.of(trajectory, run, page);
        if (run.length == 1 && trajectory.spec().weights() == Spec.Weights.FREE) {
            double strength = InkModel.of(trajectory).strength(layer.color());
            double area = InkModel.area(trajectory, run[0]) / strength;
            double radius = page.scale() * Math.sqrt(area / Math.PI) - penWidth / 2;
            if (radius > touchLength(penWidth) / 2) {
                return spiral(stroke.x[0], stroke.y[0], radius);
            }
        }
        boolean moves = IntStream.range(1, run.length).anyMatch(k -> stroke.distance(0, k) >= MIN_MOVE);
        return moves ? stroke : touch(stroke.x[0], stroke.y[0]);
    }

    /** The short stroke for a dot. It is parallel to the picture's longer side, and shifted inwards at the edge. */
    private PenStroke touch(double x, double y) {
        double halfX = trajectory.width() >= trajectory.height() ? touchLength(penWidth) / 2 : 0;
        double halfY = touchLength(penWidth) / 2 - halfX;
        PenStroke touch = new PenStroke(2);
        touch.x[0] = page.clampX(page.clampX(x + halfX) - 2 * halfX);
        touch.y[0] = page.clampY(page.clampY(y + halfY) - 2 * halfY);
        touch.x[1] = page.clampX(touch.x[0] + 2 * halfX);
        touch.y[1] = page.clampY(touch.y[0] + 2 * halfY);
        return touch;
    }

    /** The stroke that fills a large dot: one full circle, then inwards until the pen covers the centre. */
    private PenStroke spiral(double x, double y, double radius) {
        int inwards = (int) Math.ceil(SEGMENTS_PER_TURN * radius / (SPIRAL_PITCH * penWidth));
        PenStroke spiral = new PenStroke(SEGMENTS_PER_TURN + 1 + (radius > penWidth / 2 ? inwards : 0));
        for (int k = 0; k < spiral.size(); k++) {
            double reach = radius * Math.min(1, 1 - (k - SEGMENTS_PER_TURN) / (double) inwards);
            double angle = 2 * Math.PI * k / SEGMENTS_PER_TURN;
            spiral.x[k] = page.clampX(x + reach * StrictMath.cos(angle));
            spiral.y[k] = page.clampY(y + reach * StrictMath.sin(angle));
        }
        return spiral;
    }
}
