package io.meander.patrol.map;

import io.meander.patrol.PatrolChart;
import io.meander.patrol.Route;
import io.meander.patrol.geometry.Geometries;
import java.awt.Shape;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** The drawing of a route on its chart, with north at the top and a legend at the right. The last layer is on top. */
public record RouteMap(int width, int height, List<MapLayer> layers) {
    /** The width of the area's outline and the zones', in pixels. */
    static final double BORDER_WIDTH = 1.5;

    /** A route's line covers about this share of the airspace, so that a long one does not hide the density. */
    private static final double INK_SHARE = 0.085;

    private static final double MIN_LINE_WIDTH = 0.5;
    private static final double MAX_LINE_WIDTH = 2.2;

    /** A named group of marks, clipped to {@code clip} by the even-odd rule. */
    public record MapLayer(String name, Shape clip, List<MapMark> marks) {}

    public static RouteMap of(Route route) {
        PatrolChart chart = route.chart();
        Coordinate[] places = chart.projection().toMetres(route.places());
        Envelope bounds = new Envelope(chart.extent());
        Arrays.stream(places).forEach(bounds::expandToInclude);
        MapViewport viewport = MapViewport.of(bounds);
        Rectangle2D frame = viewport.frame();
        Shape free = viewport.outline(chart.free());
        Shape keepOut = viewport.outline(chart.keepOut());
        int width = viewport.width() + MapLegend.WIDTH;
        List<MapMark> ground = List.of(MapMark.fill(frame, MapPalette.OUTSIDE), MapMark.fill(free, MapPalette.PAPER));
        List<MapMark> clearance = List.of(MapMark.fill(frame, MapPalette.KEEP_OUT), MapSymbols.hatching(frame));
        Rectangle2D page = new Rectangle2D.Double(0, 0, width, MapViewport.HEIGHT);
        List<MapLayer> layers = List.of(
                new MapLayer("ground", frame, ground),
                new MapLayer("density", free, DensityContours.marks(chart, viewport)),
                new MapLayer("clearance", keepOut, clearance),
                new MapLayer("borders", frame, borders(chart, viewport)),
                new MapLayer("sorties", frame, sorties(route, places, viewport)),
                new MapLayer("base", frame, MapSymbols.base(viewport.toPixel(new Coordinate(0, 0)))),
                new MapLayer("vehicle", frame, isUnderWay(route) ? vehicle(places, viewport) : List.of()),
                new MapLayer("north", frame, MapSymbols.northArrow(viewport)),
                new MapLayer("scale", frame, MapSymbols.scaleBar(viewport)),
                new MapLayer("legend", page, MapLegend.marks(route, viewport.width())));
        return new RouteMap(width, MapViewport.HEIGHT, layers);
    }

    static boolean isUnderWay(Route route) {
        return !route.recharges().contains(0);
    }

    private static List<MapMark> borders(PatrolChart chart, MapViewport viewport) {
        List<MapMark> marks = new ArrayList<>();
        if (chart.area() != null) {
            marks.add(MapMark.line(viewport.outline(chart.area()), MapPalette.OUTLINE, BORDER_WIDTH));
        }
        for (Geometry zone : Geometries.parts(chart.zones())) {
            Point2D first = viewport.toPixel(zone.getCoordinate());
            Shape outline = zone.getLength() > 0 ? viewport.outline(zone) : MapSymbols.disc(first, BORDER_WIDTH);
            marks.add(MapMark.line(outline, MapPalette.ZONE, BORDER_WIDTH));
        }
        return marks;
    }

    /** The sorties' lines, with the first sortie on top. */
    private static List<MapMark> sorties(Route route, Coordinate[] places, MapViewport viewport) {
        PatrolChart chart = route.chart();
        double room = Math.min(chart.free().getArea(), chart.extent().getArea());
        double length = Geometries.FACTORY.createLineString(places).getLength();
        double wanted = INK_SHARE * viewport.pixelsPerMetre() * room / length;
        double width = Math.min(MAX_LINE_WIDTH, Math.max(MIN_LINE_WIDTH, wanted));
        List<Route.Sortie> sorties = route.sorties();
        List<MapMark> marks = new ArrayList<>();
        for (int k = sorties.size() - 1; k >= 0; k--) {
            Route.Sortie sortie = sorties.get(k);
            Geometry line = Geometries.line(Arrays.asList(places).subList(sortie.first(), sortie.last() + 1));
            marks.add(MapMark.line(viewport.outline(line), MapPalette.sortieColor(k), width));
        }
        return marks;
    }

    private static List<MapMark> vehicle(Coordinate[] places, MapViewport viewport) {
        Point2D at = viewport.toPixel(places[0]);
        return MapSymbols.vehicle(at, Math.atan2(places[1].x - places[0].x, places[1].y - places[0].y));
    }
}
