package io.meander.format.route;

import io.meander.engine.MessageEncoding;
import io.meander.format.message.MessageCodec;
import io.meander.format.message.ResultMessage;
import io.meander.format.message.WarningText;
import io.meander.format.text.FileExtensions;
import io.meander.format.trajectory.TrajectoryFormat;
import io.meander.patrol.Route;
import io.meander.patrol.map.RouteMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The formats in which a patrol's route is written, and their file extensions. Every file has all of its warnings. */
public enum RouteFormat {
    JSON("application/json", "json"),
    CSV("text/csv", "csv"),
    GEOJSON("application/geo+json", "geojson"),
    GPX("application/gpx+xml", "gpx"),
    KML("application/vnd.google-earth.kml+xml", "kml"),
    PLAN("application/json", "plan"),
    WAYPOINTS("text/plain", "waypoints wpl txt"),
    SVG("image/svg+xml", "svg"),
    PNG("image/png", "png");

    private static final FileExtensions<RouteFormat> ALL =
            new FileExtensions<>(List.of(values()), format -> format.extensions);

    private final String mediaType;
    private final String extensions;

    RouteFormat(String mediaType, String extensions) {
        this.mediaType = mediaType;
        this.extensions = extensions;
    }

    /** Finds the format for an extension without its dot, ignoring case. */
    public static Optional<RouteFormat> of(String extension) {
        return ALL.find(extension);
    }

    /** Finds the format for a file name. There is none for {@code .cells.svg}, as a route has no cells. */
    public static Optional<RouteFormat> ofFile(String name) {
        int dot = name.lastIndexOf('.');
        boolean isCells = TrajectoryFormat.ofFile(name).equals(Optional.of(TrajectoryFormat.CELLS));
        return dot < 0 || isCells ? Optional.empty() : of(name.substring(dot + 1));
    }

    /** All extensions, for an error message. */
    public static String extensions() {
        return ALL.list();
    }

    public String mediaType() {
        return mediaType;
    }

    /** Whether this is a mission format, whose files hold one sortie each. */
    public boolean isPerSortie() {
        return this == PLAN || this == WAYPOINTS;
    }

    /** Writes one file, or a mission for each sortie. Throws an input error if one does not fit the item budget. */
    public List<RouteFile> write(Route route, RouteOutputSettings settings) {
        return IntStream.range(0, isPerSortie() ? route.sorties().size() : 1)
                .mapToObj(sortie -> write(route, settings, sortie))
                .toList();
    }

    /** Writes the file that holds the sortie with this index, counted from 0. */
    public RouteFile write(Route route, RouteOutputSettings settings, int sortie) {
        return switch (this) {
            case JSON -> new RouteFile(MessageCodec.write(MessageEncoding.JSON, ResultMessage.of(route)));
            case CSV -> new RouteFile(RouteCsv.write(route));
            case GEOJSON -> new RouteFile(RouteGeoJson.write(route));
            case GPX -> new RouteFile(RouteGpx.write(route));
            case KML -> new RouteFile(RouteKml.write(route));
            case PLAN -> MissionFiles.plan(route, sortie, settings);
            case WAYPOINTS -> MissionFiles.waypoints(route, sortie, settings);
            case SVG -> new RouteFile(MapSvg.write(RouteMap.of(route), WarningText.of(route)));
            case PNG -> new RouteFile(MapPng.write(RouteMap.of(route), settings.pngScale(), WarningText.of(route)));
        };
    }
}
