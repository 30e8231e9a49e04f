package io.meander.map;

import io.meander.patrol.Patrol;
import io.meander.patrol.Route;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;

/** The column beside a map, set from the top: title, notices, sorties and the key to the signs. */
final class Legend {
    static final int WIDTH = 300;

    private static final double PADDING = 26;

    /** In pixels: the width of a sign in the key, and the way from one row to the next. */
    private static final double SIGN = 26;

    private static final double ROW = 25;

    /** The pixels that the key needs at the foot. The sorties get the rest. */
    private static final double KEY_HEIGHT = 275;

    private static final Lettering TITLE = new Lettering(30, 2.9, Palette.INK);
    private static final Lettering HEADING = new Lettering(12, 1.3, Palette.MUTED);
    private static final Lettering BODY = new Lettering(15, 1.35, Palette.INK);
    private static final Lettering ASIDE = new Lettering(14, 1.2, Palette.MUTED);
    private static final Lettering ALARM = new Lettering(14, 1.4, Palette.ZONE);

    private final List<Mark> marks = new ArrayList<>();
    private final Route route;
    private final double left;
    private final double right;

    /** The baseline of the last row. */
    private double y = 54;

    private Legend(Route route, double edge) {
        this.route = route;
        left = edge + PADDING;
        right = edge + WIDTH - PADDING;
        marks.add(Mark.fill(new Rectangle2D.Double(edge, 0, WIDTH, View.HEIGHT), Palette.PAPER));
        marks.add(Mark.fill(new Rectangle2D.Double(edge, 0, 1, View.HEIGHT), Palette.RULE));
    }

    /** To the right of {@code edge}. */
    static List<Mark> marks(Route route, double edge) {
        Legend legend = new Legend(route, edge);
        legend.title();
        legend.sorties();
        legend.key();
        return legend.marks;
    }

    private void title() {
        marks.add(TITLE.at(left, y, "Patrol"));
        y += 8;
        paragraph(ASIDE, "From " + Captions.moment(route.t0()));
        paragraph(ASIDE, Captions.effort(route, 0, route.places().size() - 1));
        List<String> notices = Captions.notices(route);
        for (int k = 0; k < notices.size(); k++) {
            y += 10;
            paragraph(k < route.warnings().size() ? ALARM : ASIDE, notices.get(k));
        }
    }

    private void sorties() {
        heading("SORTIES");
        List<Route.Sortie> sorties = route.sorties();
        int room = (int) Math.max(1, (View.HEIGHT - KEY_HEIGHT - y) / ROW);
        int listed = sorties.size() <= room ? sorties.size() : room - 1;
        int[] colors = Palette.of(listed);
        for (int k = 0; k < listed; k++) {
            Rectangle2D box = row(
                    Integer.toString(k + 1),
                    Captions.effort(
                            route, sorties.get(k).first(), sorties.get(k).last()));
            Line2D line = new Line2D.Double(box.getMinX() + 2, box.getCenterY(), box.getMaxX() - 2, box.getCenterY());
            marks.add(Mark.line(line, colors[k], 3.5));
        }
        if (listed < sorties.size()) {
            row("", "and " + (sorties.size() - listed) + " more");
        }
    }

    private void key() {
        Patrol patrol = route.patrol();
        heading("KEY");
        marks.addAll(Symbols.base(centre(row("Base", Captions.place(patrol.base())))));
        if (RouteMap.isUnderWay(route)) {
            y += 6;
            marks.addAll(Symbols.vehicle(centre(row("Vehicle", "")), 0));
            y += 3;
        }
        if (patrol.area() != null) {
            marks.add(Mark.line(row("Area", ""), Palette.OUTLINE, RouteMap.BORDER));
        }
        if (!route.chart().zones().isEmpty()) {
            Rectangle2D box =
                    row("No-fly", patrol.clearance() > 0 ? "clear by " + Captions.length(patrol.clearance()) : "");
            marks.add(Mark.fill(box, Palette.KEEP_OUT));
            marks.add(Mark.line(box, Palette.ZONE, RouteMap.BORDER));
        }
        heading("DENSITY");
        double band = (right - left) / Palette.HEAT.size();
        for (int k = 0; k < Palette.HEAT.size(); k++) {
            double from = left + k * band;
            marks.add(Mark.fill(new Rectangle2D.Double(from, y + 12, right - from, 12), Palette.HEAT.get(k)));
        }
        y += 43;
        marks.add(ASIDE.at(left, y, "low"));
        marks.add(ASIDE.at(right - ASIDE.width("high"), y, "high"));
    }

    private void heading(String text) {
        y += 22;
        marks.add(Mark.fill(new Rectangle2D.Double(left, y, right - left, 1), Palette.RULE));
        y += 24;
        marks.add(HEADING.at(left, y, text));
    }

    private void paragraph(Lettering lettering, String text) {
        for (String line : lettering.wrap(text, right - left)) {
            y += 20;
            marks.add(lettering.at(left, y, line));
        }
    }

    /** Sets a row's words, and returns the box for its sign. */
    private Rectangle2D row(String name, String detail) {
        y += ROW;
        marks.add(BODY.at(left + SIGN + 12, y, name));
        marks.add(ASIDE.at(right - ASIDE.width(detail), y, detail));
        return new Rectangle2D.Double(left, y - 13, SIGN, 14);
    }

    private static Point2D centre(Rectangle2D box) {
        return new Point2D.Double(box.getCenterX(), box.getCenterY());
    }
}
