package io.meander.map;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.DoubleStream;

/** The signs that a map and its legend share, and those in the map's margin. */
final class Symbols {
    private static final Lettering SMALL = new Lettering(14, 1.3, Palette.INK);

    /** In pixels: between the lines of a hatching, from the frame to a sign in the margin, and the longest scale bar. */
    private static final double HATCH = 8;

    private static final double INSET = 24;
    private static final double LONGEST_BAR = 220;

    private Symbols() {}

    /** A landing pad. */
    static List<Mark> base(Point2D at) {
        Path2D letter = new Path2D.Double();
        letter.append(new Line2D.Double(-3.2, -4.4, -3.2, 4.4), false);
        letter.append(new Line2D.Double(3.2, -4.4, 3.2, 4.4), false);
        letter.append(new Line2D.Double(-3.2, 0, 3.2, 0), false);
        Mark pad = Mark.fill(disc(at, 10), Palette.INK);
        return List.of(pad.halo(), pad, Mark.line(placed(letter, at, 0), Palette.PAPER, 1.9));
    }

    /** A dart, at an angle in radians clockwise from the top. */
    static List<Mark> vehicle(Point2D at, double angle) {
        Mark dart = Mark.fill(dart(at, angle), Palette.INK);
        return List.of(
                Mark.fill(disc(at, 15), Palette.PAPER).faded(0.9), Mark.line(disc(at, 15), Palette.INK, 1.2), dart);
    }

    /** Slanting lines that cover a box, and must be clipped. */
    static Mark hatching(Rectangle2D box) {
        Path2D lines = new Path2D.Double();
        for (double x = box.getMinX(); x < box.getMaxX() + box.getHeight(); x += HATCH) {
            lines.append(new Line2D.Double(x, box.getMinY(), x - box.getHeight(), box.getMaxY()), false);
        }
        return Mark.line(lines, Palette.ZONE, 1).faded(0.45);
    }

    static List<Mark> north(View view) {
        double x = view.width - INSET - 4;
        Mark dart = Mark.fill(dart(new Point2D.Double(x, INSET + 26), 0), Palette.INK);
        Mark letter = SMALL.at(x - SMALL.width("N") / 2, INSET + 8, "N");
        return List.of(dart.halo(), letter.halo(), dart, letter);
    }

    /** A bar of 1, 2 or 5 times a power of ten metres. */
    static List<Mark> scale(View view) {
        double most = LONGEST_BAR / view.pixelsPerMetre;
        int exponent = (int) Math.floor(Math.log10(most));
        double digit = DoubleStream.of(5, 2)
                .filter(factor -> factor * Math.pow(10, exponent) <= most)
                .findFirst()
                .orElse(1);
        boolean isLong = exponent >= 3;
        String number = BigDecimal.valueOf((long) digit, isLong ? 3 - exponent : -exponent)
                .toPlainString();
        double end = INSET + digit * Math.pow(10, exponent) * view.pixelsPerMetre;
        double y = View.HEIGHT - INSET;
        Path2D path = new Path2D.Double();
        path.moveTo(INSET, y - 7);
        path.lineTo(INSET, y);
        path.lineTo(end, y);
        path.lineTo(end, y - 7);
        Mark bar = Mark.line(path, Palette.INK, 1.5);
        Mark label = SMALL.at(end + 9, y + 1, number + (isLong ? " km" : " m"));
        return List.of(bar.halo(), label.halo(), bar, label);
    }

    static Shape disc(Point2D centre, double radius) {
        return new Ellipse2D.Double(centre.getX() - radius, centre.getY() - radius, 2 * radius, 2 * radius);
    }

    private static Shape dart(Point2D at, double angle) {
        Path2D dart = new Path2D.Double();
        dart.moveTo(0, -11);
        dart.lineTo(7.5, 8);
        dart.lineTo(0, 4);
        dart.lineTo(-7.5, 8);
        dart.closePath();
        return placed(dart, at, angle);
    }

    private static Shape placed(Shape shape, Point2D at, double angle) {
        AffineTransform place = AffineTransform.getTranslateInstance(at.getX(), at.getY());
        place.rotate(angle);
        return place.createTransformedShape(shape);
    }
}
