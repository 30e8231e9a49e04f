package io.meander.patrol.map;

import io.meander.patrol.Patrol;
import io.meander.patrol.Route;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;

/** Lays out the column beside a map, from the top: title, notices, sorties and the key. Sizes are in pixels. */
final class MapLegend {
    static final int WIDTH = 300;

    private static final double PADDING = 26;
    private static final double SYMBOL_WIDTH = 26;
    private static final double ROW_HEIGHT = 25;

    /** The pixels that the key needs at the bottom. The sorties get the rest. */
    private static final double KEY_HEIGHT = 275;

    private static final StrokeFont TITLE = new StrokeFont(30, 2.9, MapPalette.INK);
    private static final StrokeFont HEADING = new StrokeFont(12, 1.3, MapPalette.MUTED);
    private static final StrokeFont BODY = new StrokeFont(15, 1.35, MapPalette.INK);
    private static final StrokeFont DETAIL = new StrokeFont(14, 1.2, MapPalette.MUTED);
    private static final StrokeFont WARNING = new StrokeFont(14, 1.4, MapPalette.ZONE);

    private final List<MapMark> marks = new ArrayList<>();
    private final Route route;
    private final double left;
    private final double right;

    /** The baseline of the last row. */
    private double y = 54;

    private MapLegend(Route route, double edge) {
        this.route = route;
        left = edge + PADDING;
        right = edge + WIDTH - PADDING;
        marks.add(MapMark.fill(new Rectangle2D.Double(edge, 0, WIDTH, MapViewport.HEIGHT), MapPalette.PAPER));
        marks.add(MapMark.fill(new Rectangle2D.Double(edge, 0, 1, MapViewport.HEIGHT), MapPalette.DIVIDER));
    }

    /** The legend's marks, which lie to the right of {@code edge}. */
    static List<MapMark> marks(Route route, double edge) {
        MapLegend legend = new MapLegend(route, edge);
        legend.addTitle();
        legend.addSorties();
        legend.addKey();
        return legend.marks;
    }

    private void addTitle() {
        marks.add(TITLE.layOut(left, y, "Patrol"));
        y += 8;
        addParagraph(DETAIL, "From " + MapCaptions.TIME_FORMAT.format(route.t0()));
        addParagraph(DETAIL, MapCaptions.durationAndLength(route, route.places()));
        List<String> notices = MapCaptions.notices(route);
        for (int k = 0; k < notices.size(); k++) {
            y += 10;
            addParagraph(k < route.warnings().size() ? WARNING : DETAIL, notices.get(k));
        }
    }

    private void addSorties() {
        addHeading("SORTIES");
        List<Route.Sortie> sorties = route.sorties();
        int room = (int) Math.max(1, (MapViewport.HEIGHT - KEY_HEIGHT - y) / ROW_HEIGHT);
        int listed = sorties.size() <= room ? sorties.size() : room - 1;
        for (int k = 0; k < listed; k++) {
            String detail = MapCaptions.durationAndLength(route, route.placesOf(sorties.get(k)));
            Rectangle2D box = addRow(Integer.toString(k + 1), detail);
            Line2D line = new Line2D.Double(box.getMinX() + 2, box.getCenterY(), box.getMaxX() - 2, box.getCenterY());
            marks.add(MapMark.line(line, MapPalette.sortieColor(k), 3.5));
        }
        if (listed < sorties.size()) {
            addRow("", "and " + (sorties.size() - listed) + " more");
        }
    }

    private void addKey() {
        Patrol patrol = route.patrol();
        addHeading("KEY");
        marks.addAll(MapSymbols.base(centre(addRow("Base", MapCaptions.formatPlace(patrol.base())))));
        if (RouteMap.isUnderWay(route)) {
            y += 6;
            marks.addAll(MapSymbols.vehicle(centre(addRow("Vehicle", "")), 0));
            y += 3;
        }
        if (patrol.area() != null) {
            marks.add(MapMark.line(addRow("Area", ""), MapPalette.OUTLINE, RouteMap.BORDER_WIDTH));
        }
        if (!route.chart().zones().isEmpty()) {
            Rectangle2D box = addRow(
                    "No-fly", patrol.clearance() > 0 ? "clear by " + MapCaptions.formatLength(patrol.clearance()) : "");
            marks.add(MapMark.fill(box, MapPalette.KEEP_OUT));
            marks.add(MapMark.line(box, MapPalette.ZONE, RouteMap.BORDER_WIDTH));
        }
        addHeading("DENSITY");
        double band = (right - left) / MapPalette.HEAT.size();
        for (int k = 0; k < MapPalette.HEAT.size(); k++) {
            double from = left + k * band;
            marks.add(MapMark.fill(new Rectangle2D.Double(from, y + 12, right - from, 12), MapPalette.HEAT.get(k)));
        }
        y += 43;
        marks.add(DETAIL.layOut(left, y, "low"));
        marks.add(DETAIL.layOut(right - DETAIL.width("high"), y, "high"));
    }

    private void addHeading(String text) {
        y += 22;
        marks.add(MapMark.fill(new Rectangle2D.Double(left, y, right - left, 1), MapPalette.DIVIDER));
        y += 24;
        marks.add(HEADING.layOut(left, y, text));
    }

    private void addParagraph(StrokeFont font, String text) {
        for (String line : font.wrap(text, right - left)) {
            y += 20;
            marks.add(font.layOut(left, y, line));
        }
    }

    /** Lays out a row's text, and returns the box for its symbol. */
    private Rectangle2D addRow(String name, String detail) {
        y += ROW_HEIGHT;
        marks.add(BODY.layOut(left + SYMBOL_WIDTH + 12, y, name));
        marks.add(DETAIL.layOut(right - DETAIL.width(detail), y, detail));
        return new Rectangle2D.Double(left, y - 13, SYMBOL_WIDTH, 14);
    }

    private static Point2D centre(Rectangle2D box) {
        return new Point2D.Double(box.getCenterX(), box.getCenterY());
    }
}
