package io.meander.patrol.map;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.util.List;

/** The symbols that a map and its legend share, and those in the map's margin. Sizes are in pixels. */
final class MapSymbols {
    private static final StrokeFont SMALL = new StrokeFont(14, 1.3, MapPalette.INK);

    private static final double HATCH_SPACING = 8;
    private static final double INSET = 24;
    private static final double MAX_BAR_LENGTH = 220;

    private MapSymbols() {}

    /** A landing pad. */
    static List<MapMark> base(Point2D at) {
        Path2D letter = new Path2D.Double();
        letter.append(new Line2D.Double(-3.2, -4.4, -3.2, 4.4), false);
        letter.append(new Line2D.Double(3.2, -4.4, 3.2, 4.4), false);
        letter.append(new Line2D.Double(-3.2, 0, 3.2, 0), false);
        MapMark pad = MapMark.fill(disc(at, 10), MapPalette.INK);
        return List.of(pad.halo(), pad, MapMark.line(place(letter, at, 0), MapPalette.PAPER, 1.9));
    }

    /** An arrowhead in a ring, at an angle in radians clockwise from the top. */
    static List<MapMark> vehicle(Point2D at, double angle) {
        MapMark arrow = MapMark.fill(arrowhead(at, angle), MapPalette.INK);
        Shape ring = disc(at, 15);
        return List.of(MapMark.fill(ring, MapPalette.PAPER).faded(0.9), MapMark.line(ring, MapPalette.INK, 1.2), arrow);
    }

    /** Slanting lines that cover a box, and must be clipped. */
    static MapMark hatching(Rectangle2D box) {
        Path2D lines = new Path2D.Double();
        for (double x = box.getMinX(); x < box.getMaxX() + box.getHeight(); x += HATCH_SPACING) {
            lines.append(new Line2D.Double(x, box.getMinY(), x - box.getHeight(), box.getMaxY()), false);
        }
        return MapMark.line(lines, MapPalette.ZONE, 1).faded(0.45);
    }

    static List<MapMark> northArrow(MapViewport viewport) {
        double x = viewport.width() - INSET - 4;
        MapMark arrow = MapMark.fill(arrowhead(new Point2D.Double(x, INSET + 26), 0), MapPalette.INK);
        MapMark letter = SMALL.layOut(x - SMALL.width("N") / 2, INSET + 8, "N");
        return List.of(arrow.halo(), letter.halo(), arrow, letter);
    }

    /** A bar of 1, 2 or 5 times a power of ten metres. */
    static List<MapMark> scaleBar(MapViewport viewport) {
        double maxMetres = MAX_BAR_LENGTH / viewport.pixelsPerMetre();
        int exponent = (int) Math.floor(Math.log10(maxMetres));
        double power = Math.pow(10, exponent);
        int digit = 5 * power <= maxMetres ? 5 : 2 * power <= maxMetres ? 2 : 1;
        boolean isLong = exponent >= 3;
        String number =
                BigDecimal.valueOf(digit, isLong ? 3 - exponent : -exponent).toPlainString();
        double end = INSET + digit * power * viewport.pixelsPerMetre();
        double y = MapViewport.HEIGHT - INSET;
        Path2D path = new Path2D.Double();
        path.moveTo(INSET, y - 7);
        path.lineTo(INSET, y);
        path.lineTo(end, y);
        path.lineTo(end, y - 7);
        MapMark bar = MapMark.line(path, MapPalette.INK, 1.5);
        MapMark label = SMALL.layOut(end + 9, y + 1, number + (isLong ? " km" : " m"));
        return List.of(bar.halo(), label.halo(), bar, label);
    }

    static Shape disc(Point2D centre, double radius) {
        return new Ellipse2D.Double(centre.getX() - radius, centre.getY() - radius, 2 * radius, 2 * radius);
    }

    private static Shape arrowhead(Point2D at, double angle) {
        Path2D arrow = new Path2D.Double();
        arrow.moveTo(0, -11);
        arrow.lineTo(7.5, 8);
        arrow.lineTo(0, 4);
        arrow.lineTo(-7.5, 8);
        arrow.closePath();
        return place(arrow, at, angle);
    }

    private static Shape place(Shape shape, Point2D at, double angle) {
        AffineTransform transform = AffineTransform.getTranslateInstance(at.getX(), at.getY());
        transform.rotate(angle);
        return transform.createTransformedShape(shape);
    }
}
