package io.meander.plot;

import java.util.function.IntToDoubleFunction;

/** Rasterizes strokes of varying width: a trapezium for each segment, and a sector at each join and each end. */
record StrokeRasterizer(CoverageBuffer coverage, double left, double top, double scaleX, double scaleY) {
    /** How far a sector's sides may fall short of its arc, in pixels. More shows corners; less costs time. */
    private static final double MAX_SAGITTA = 0.04;

    private static final double RIGHT_ANGLE = Math.PI / 2;

    /** The picture on {@code page} fills the buffer. */
    static StrokeRasterizer of(CoverageBuffer coverage, PageLayout page) {
        double scaleX = coverage.width / (page.width() - 2 * page.left());
        double scaleY = coverage.height / (page.height() - 2 * page.top());
        return new StrokeRasterizer(coverage, page.left(), page.top(), scaleX, scaleY);
    }

    /** Paints a stroke, given its half width and its amount of ink at each point. */
    void paint(PenStroke stroke, IntToDoubleFunction radius, IntToDoubleFunction amount) {
        double[] headings = stroke.headings();
        int last = stroke.size() - 1;
        for (int k = 0; k <= last; k++) {
            double r = radius.applyAsDouble(k);
            double ink = amount.applyAsDouble(k);
            double turn = PenStroke.turn(headings, k);
            double outside = turn > 0 ? headings[k] - turn - RIGHT_ANGLE : headings[k] + RIGHT_ANGLE;
            paintSector(stroke, k, r, outside, Math.abs(turn), ink);
            if (k == 0) {
                paintSector(stroke, k, r, headings[k] + RIGHT_ANGLE, Math.PI, ink);
            }
            if (k == last) {
                paintSector(stroke, k, r, headings[k] - RIGHT_ANGLE, Math.PI, ink);
            } else {
                double next = radius.applyAsDouble(k + 1);
                paintTrapezium(stroke, k, r, next, r * ink + next * amount.applyAsDouble(k + 1));
            }
        }
    }

    /** Paints a disc around one of a stroke's points. */
    void paintDisc(PenStroke stroke, int point, double radius, double amount) {
        paintSector(stroke, point, radius, 0, 2 * Math.PI, amount);
    }

    private void paintTrapezium(PenStroke stroke, int k, double from, double to, double inkPerLength) {
        double length = stroke.length(k);
        if (length == 0 || inkPerLength == 0) {
            return;
        }
        double amount = inkPerLength / (from + to);
        double acrossX = (stroke.y[k] - stroke.y[k + 1]) / length;
        double acrossY = (stroke.x[k + 1] - stroke.x[k]) / length;
        moveTo(stroke.x[k] - from * acrossX, stroke.y[k] - from * acrossY);
        lineTo(stroke.x[k + 1] - to * acrossX, stroke.y[k + 1] - to * acrossY, amount);
        lineTo(stroke.x[k + 1] + to * acrossX, stroke.y[k + 1] + to * acrossY, amount);
        lineTo(stroke.x[k] + from * acrossX, stroke.y[k] + from * acrossY, amount);
        lineTo(stroke.x[k] - from * acrossX, stroke.y[k] - from * acrossY, amount);
    }

    /** Paints a sector as a fan of triangles, with extra ink for the area that they lack. */
    private void paintSector(PenStroke stroke, int point, double radius, double from, double sweep, double amount) {
        if (sweep == 0 || radius == 0 || amount == 0) {
            return;
        }
        int sides = (int) Math.ceil(sweep / Math.min(RIGHT_ANGLE, Math.sqrt(8 * MAX_SAGITTA / (radius * scaleX))));
        double sin = Math.sin(sweep / sides);
        double cos = Math.cos(sweep / sides);
        double ink = amount * sweep / (sides * sin);
        double dx = radius * Math.cos(from);
        double dy = radius * Math.sin(from);
        moveTo(stroke.x[point], stroke.y[point]);
        for (int side = 0; side <= sides; side++) {
            lineTo(stroke.x[point] + dx, stroke.y[point] + dy, ink);
            double turned = dx * cos - dy * sin;
            dy = dx * sin + dy * cos;
            dx = turned;
        }
        lineTo(stroke.x[point], stroke.y[point], ink);
    }

    private void moveTo(double x, double y) {
        coverage.moveTo(scaleX * (x - left), scaleY * (y - top));
    }

    private void lineTo(double x, double y, double amount) {
        coverage.lineTo(scaleX * (x - left), scaleY * (y - top), amount);
    }
}
