package io.meander.map;

import io.meander.patrol.Chart;
import io.meander.patrol.Route;
import java.awt.Shape;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.GeometryFilter;

/**
 * A route on its chart, with north at the top and a legend at the right.
 *
 * @param layers from the bottom up
 */
public record RouteMap(int width, int height, List<Layer> layers) {
    /** The width of the area's outline and the zones', in pixels. */
    static final double BORDER = 1.5;

    /** A route's line covers about this share of the airspace, so that a long one does not hide the density. */
    private static final double INK_SHARE = 0.085;

    private static final double THINNEST = 0.5;
    private static final double THICKEST = 2.2;

    /** Marks, of which only what is inside {@code clip} shows, by the even-odd rule. */
    public record Layer(String name, Shape clip, List<Mark> marks) {}

    public static RouteMap of(Route route) {
        Chart chart = route.chart();
        Coordinate[] places =
                route.places().stream().map(chart.ground()::toMetres).toArray(Coordinate[]::new);
        Envelope subject = new Envelope(chart.extent());
        Arrays.stream(places).forEach(subject::expandToInclude);
        View view = new View(subject);
        Rectangle2D frame = view.frame();
        Shape free = view.outline(chart.free());
        Shape keepOut = view.outline(chart.keepOut());
        int width = view.width + Legend.WIDTH;
        List<Layer> layers = List.of(
                new Layer("ground", frame, List.of(Mark.fill(frame, Palette.BEYOND), Mark.fill(free, Palette.PAPER))),
                new Layer("density", free, Heat.marks(chart, view)),
                new Layer("clearance", keepOut, List.of(Mark.fill(frame, Palette.KEEP_OUT), Symbols.hatching(frame))),
                new Layer("borders", frame, borders(chart, view)),
                new Layer("sorties", frame, sorties(route, places, view)),
                new Layer("base", frame, Symbols.base(view.pixel(new Coordinate(0, 0)))),
                new Layer("vehicle", frame, isUnderWay(route) ? vehicle(places, view) : List.of()),
                new Layer("north", frame, Symbols.north(view)),
                new Layer("scale", frame, Symbols.scale(view)),
                new Layer("legend", new Rectangle2D.Double(0, 0, width, View.HEIGHT), Legend.marks(route, view.width)));
        return new RouteMap(width, View.HEIGHT, layers);
    }

    static boolean isUnderWay(Route route) {
        return !route.recharges().contains(0);
    }

    private static List<Mark> borders(Chart chart, View view) {
        List<Mark> marks = new ArrayList<>();
        if (chart.area() != null) {
            marks.add(Mark.line(view.outline(chart.area()), Palette.OUTLINE, BORDER));
        }
        chart.zones().apply((GeometryFilter) zone -> {
            if (!(zone instanceof GeometryCollection) && !zone.isEmpty()) {
                marks.add(Mark.line(outline(zone, view), Palette.ZONE, BORDER));
            }
        });
        return marks;
    }

    private static Shape outline(Geometry zone, View view) {
        return zone.getLength() > 0 ? view.outline(zone) : Symbols.disc(view.pixel(zone.getCoordinate()), BORDER);
    }

    /** The one that is flown first is on top. */
    private static List<Mark> sorties(Route route, Coordinate[] places, View view) {
        Chart chart = route.chart();
        double room = Math.min(chart.free().getArea(), chart.extent().getArea());
        double length = chart.free().getFactory().createLineString(places).getLength();
        double width = Math.min(THICKEST, Math.max(THINNEST, INK_SHARE * view.pixelsPerMetre * room / length));
        List<Route.Sortie> sorties = route.sorties();
        int[] colors = Palette.of(sorties.size());
        List<Mark> marks = new ArrayList<>();
        for (int k = sorties.size() - 1; k >= 0; k--) {
            Coordinate[] sortie = Arrays.copyOfRange(
                    places, sorties.get(k).first(), sorties.get(k).last() + 1);
            marks.add(Mark.line(view.outline(chart.free().getFactory().createLineString(sortie)), colors[k], width));
        }
        return marks;
    }

    private static List<Mark> vehicle(Coordinate[] places, View view) {
        Point2D at = view.pixel(places[0]);
        return Symbols.vehicle(at, Math.atan2(places[1].x - places[0].x, places[1].y - places[0].y));
    }
}
