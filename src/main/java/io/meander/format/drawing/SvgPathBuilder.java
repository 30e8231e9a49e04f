package io.meander.format.drawing;

import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.awt.geom.Point2D;
import org.apache.batik.parser.AWTPathProducer;

/**
 * Batik's path builder, with two of its errors corrected. First, a smooth curve must mirror the last control point only
 * after a curve of the same degree; Batik also mirrors it after the other degree or a closepath. Second, Batik slightly
 * enlarges the radii of a half ellipse, which moves its centre by 0.4% of the radius.
 */
final class SvgPathBuilder extends AWTPathProducer {
    /** The degree of the last Bézier curve, 2 or 3, or 0 at the start and after a closepath. */
    private int lastDegree;

    /** Prepares for a smooth curve. Batik keeps the control point that it mirrors in xCenter and yCenter. */
    private void continueWithDegree(int degree) {
        if (degree != lastDegree) {
            xCenter = currentX;
            yCenter = currentY;
        }
        lastDegree = degree;
    }

    @Override
    public void arcRel(float rx, float ry, float degrees, boolean isLarge, boolean isClockwise, float x, float y) {
        arcAbs(rx, ry, degrees, isLarge, isClockwise, currentX + x, currentY + y);
    }

    @Override
    public void arcAbs(float rx, float ry, float degrees, boolean isLarge, boolean isClockwise, float x, float y) {
        if (rx != 0 && ry != 0 && (x != currentX || y != currentY)) {
            appendArc(Math.abs(rx), Math.abs(ry), Math.toRadians(degrees), isLarge, isClockwise, x, y);
        }
        linetoAbs(x, y);
    }

    /** Computes the arc in coordinates where the ellipse is the unit circle and the chord's midpoint is the origin. */
    private void appendArc(
            double rx, double ry, double tilt, boolean isLarge, boolean isClockwise, double x, double y) {
        Point2D end = AffineTransform.getRotateInstance(-tilt)
                .transform(new Point2D.Double((x - currentX) / 2, (y - currentY) / 2), null);
        double halfChord = Math.hypot(end.getX() / rx, end.getY() / ry);
        double growth = Math.max(1, halfChord); // radii that are too small grow until they reach
        double heading = Math.atan2(end.getY() / ry, end.getX() / rx);
        double halfAngle = isLarge ? Math.PI - Math.asin(halfChord / growth) : Math.asin(halfChord / growth);

        // From a frame in which the centre is the origin, the chord runs along x, and the arc bulges towards -y.
        AffineTransform toPage = AffineTransform.getTranslateInstance((currentX + x) / 2, (currentY + y) / 2);
        toPage.rotate(tilt);
        toPage.scale(growth * rx, growth * ry);
        toPage.rotate(heading);
        toPage.scale(1, isClockwise ? 1 : -1);
        toPage.translate(0, Math.cos(halfAngle));
        Path2D arc = new Path2D.Double();
        SvgShapes.appendArc(arc, 0, 0, 1, 1, -90 - Math.toDegrees(halfAngle), 2 * Math.toDegrees(halfAngle));
        float[] values = new float[6];
        for (PathIterator pieces = arc.getPathIterator(toPage); !pieces.isDone(); pieces.next()) {
            if (pieces.currentSegment(values) == PathIterator.SEG_CUBICTO) {
                path.curveTo(values[0], values[1], values[2], values[3], values[4], values[5]);
            }
        }
    }

    @Override
    public void closePath() {
        super.closePath();
        lastDegree = 0;
    }

    @Override
    public void curvetoCubicAbs(float x1, float y1, float x2, float y2, float x, float y) {
        super.curvetoCubicAbs(x1, y1, x2, y2, x, y);
        lastDegree = 3;
    }

    @Override
    public void curvetoCubicSmoothAbs(float x2, float y2, float x, float y) {
        continueWithDegree(3);
        super.curvetoCubicSmoothAbs(x2, y2, x, y);
    }

    @Override
    public void curvetoQuadraticAbs(float x1, float y1, float x, float y) {
        super.curvetoQuadraticAbs(x1, y1, x, y);
        lastDegree = 2;
    }

    @Override
    public void curvetoQuadraticSmoothAbs(float x, float y) {
        continueWithDegree(2);
        super.curvetoQuadraticSmoothAbs(x, y);
    }

    @Override
    public void curvetoCubicRel(float x1, float y1, float x2, float y2, float x, float y) {
        super.curvetoCubicRel(x1, y1, x2, y2, x, y);
        lastDegree = 3;
    }

    @Override
    public void curvetoCubicSmoothRel(float x2, float y2, float x, float y) {
        continueWithDegree(3);
        super.curvetoCubicSmoothRel(x2, y2, x, y);
    }

    @Override
    public void curvetoQuadraticRel(float x1, float y1, float x, float y) {
        super.curvetoQuadraticRel(x1, y1, x, y);
        lastDegree = 2;
    }

    @Override
    public void curvetoQuadraticSmoothRel(float x, float y) {
        continueWithDegree(2);
        super.curvetoQuadraticSmoothRel(x, y);
    }
}
