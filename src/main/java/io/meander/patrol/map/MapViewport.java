package io.meander.patrol.map;

import io.meander.patrol.geometry.Geometries;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** The part of a chart that a map shows, and the transform from its metres to pixels. */
record MapViewport(Coordinate centre, double pixelsPerMetre, int width) {
    static final int HEIGHT = 900;

    private static final int MIN_WIDTH = 700;
    private static final int MAX_WIDTH = 1300;

    /** In pixels. The scale bar and the arrow to the north fit in it. */
    private static final int MARGIN = 56;

    /** A vertex that is nearer than this many pixels to the one before it is not drawn. */
    private static final double MIN_VERTEX_SPACING = 0.5;

    /** Shows all of {@code bounds}, as large as fits. */
    static MapViewport of(Envelope bounds) {
        double scale =
                Math.min((MAX_WIDTH - 2 * MARGIN) / bounds.getWidth(), (HEIGHT - 2 * MARGIN) / bounds.getHeight());
        int width = Math.max(MIN_WIDTH, (int) Math.round(scale * bounds.getWidth()) + 2 * MARGIN);
        return new MapViewport(bounds.centre(), scale, width);
    }

    Rectangle2D frame() {
        return new Rectangle2D.Double(0, 0, width, HEIGHT);
    }

    Point2D toPixel(Coordinate place) {
        double x = width / 2.0 + pixelsPerMetre * (place.x - centre.x);
        return new Point2D.Double(x, HEIGHT / 2.0 - pixelsPerMetre * (place.y - centre.y));
    }

    /** The outline of polygons or lines, clipped well outside the frame since viewers fail at millions of pixels. */
    Path2D outline(Geometry geometry) {
        Envelope window = new Envelope(centre);
        window.expandBy(width / pixelsPerMetre, HEIGHT / pixelsPerMetre);
        Geometry near = geometry.isEmpty() || window.covers(geometry.getEnvelopeInternal())
                ? geometry
                : OverlayNGRobust.overlay(geometry, geometry.getFactory().toGeometry(window), OverlayNG.INTERSECTION);
        Path2D path = new Path2D.Double(Path2D.WIND_EVEN_ODD);
        Geometries.lines(near).forEach(line -> trace(line, path));
        return path;
    }

    private void trace(LineString line, Path2D path) {
        Point2D pen = toPixel(line.getCoordinateN(0));
        path.moveTo(pen.getX(), pen.getY());
        for (int k = 1; k < line.getNumPoints(); k++) {
            Point2D next = toPixel(line.getCoordinateN(k));
            if (next.distance(pen) >= MIN_VERTEX_SPACING || k == line.getNumPoints() - 1) {
                path.lineTo(next.getX(), next.getY());
                pen = next;
            }
        }
        if (line instanceof LinearRing) {
            path.closePath();
        }
    }
}
