package io.meander.web.resource;

import io.meander.engine.MessageEncoding;
import io.meander.format.message.MessageCodec;
import io.meander.format.message.ResultMessage;
import io.meander.format.message.ResultMessage.WarningEntry;
import io.meander.format.message.WarningText;
import io.meander.format.route.RouteFile;
import io.meander.format.route.RouteFormat;
import io.meander.format.route.RouteOutputSettings;
import io.meander.format.trajectory.TrajectoryFormat;
import io.meander.patrol.Route;
import io.meander.plot.PlotSettings;
import io.meander.stream.store.StreamSnapshot;
import io.meander.stream.store.StreamSummary;
import io.meander.text.Wording;
import io.meander.web.ProblemException;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.Response.ResponseBuilder;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A file that a request asks for. Making one validates the request; the file is fetched and rendered only if the client
 * does not have this version yet.
 *
 * @param version the value of its ETag
 * @param isSlow whether rendering takes long
 * @param bytes estimates the heap that rendering takes, for which it may have to fetch the stream's state
 */
record Download(String version, boolean isSlow, LongSupplier bytes, Supplier<ResponseBuilder> writer) {
    /** The most heap per pixel while a picture is decoded or painted, and then encoded. */
    private static final int PIXEL_BYTES = 16;

    /** The most heap per point while a result is written, in any format. */
    private static final int POINT_BYTES = 400;

    static void requireKnownFormat(String extension) {
        if (TrajectoryFormat.of(extension).isEmpty()
                && RouteFormat.of(extension).isEmpty()) {
            throw ProblemException.notFound("there is no format " + Wording.quote(extension) + "; use one of "
                    + TrajectoryFormat.extensions() + ", or for a patrol one of " + RouteFormat.extensions());
        }
    }

    /** The stream's last trajectory or route. */
    static Download ofResult(StreamSnapshot stream, String extension, PlotSettings settings, MissionQuery mission) {
        String version = stream.trajectoryTag().orElseThrow(() -> noTrajectory(stream));
        StreamSummary.PatrolSummary patrol = stream.summary().patrol();
        var writer = patrol != null
                ? routeWriter(stream, patrol, extension, mission)
                : trajectoryWriter(stream, extension, settings);
        long pointBytes = (long) POINT_BYTES * stream.summary().points();
        if (extension.equalsIgnoreCase("json")) {
            return new Download(version, false, () -> pointBytes, writer);
        }
        boolean isPng = extension.equalsIgnoreCase("png");
        LongSupplier bytes =
                () -> Math.max(pointBytes, isPng ? PIXEL_BYTES * stream.pixels() : 0) + stream.airspaceBytes();
        return new Download(version, true, bytes, writer);
    }

    /** A picture of what the stream is fitted to. */
    static Download ofSource(StreamSnapshot stream, int maxWidth) {
        Supplier<ResponseBuilder> writer = () -> stream.picture()
                .map(picture -> SourcePreview.of(picture, stream.isFrameAlone(), maxWidth))
                .or(() -> stream.chart().map(chart -> SourcePreview.of(chart, maxWidth)))
                .orElseThrow(() -> ProblemException.notFound(
                        "the stream " + Wording.quote(stream.id()) + " has no source yet; send it a frame or events"));
        LongSupplier bytes = () -> PIXEL_BYTES * stream.pixels() + stream.airspaceBytes();
        return new Download(stream.stateTag(), true, bytes, writer);
    }

    private static Supplier<ResponseBuilder> trajectoryWriter(
            StreamSnapshot stream, String extension, PlotSettings settings) {
        TrajectoryFormat format = TrajectoryFormat.of(extension)
                .orElseThrow(() -> wrongFormat(stream, "no patrol", extension, TrajectoryFormat.extensions()));
        return () -> format == TrajectoryFormat.JSON
                ? writeJson(stream)
                : Response.ok(format.write(requirePresent(stream, stream.trajectory()), settings), format.mediaType());
    }

    /** The response has the route's warnings in its headers, whatever the format. */
    private static Supplier<ResponseBuilder> routeWriter(
            StreamSnapshot stream, StreamSummary.PatrolSummary patrol, String extension, MissionQuery query) {
        RouteFormat format = RouteFormat.of(extension)
                .orElseThrow(() -> wrongFormat(stream, "a patrol", extension, RouteFormat.extensions()));
        if (!format.isPerSortie()) {
            if (!query.isEmpty()) {
                throw ProblemException.badRequest("." + extension
                        + " holds the whole route; sortie, maxItems and autopilot are for .plan and .waypoints");
            }
            if (format == RouteFormat.JSON) {
                return () -> withWarningHeaders(writeJson(stream), patrol.warnings(), Optional.empty());
            }
            return () -> {
                Route route = requirePresent(stream, stream.route());
                RouteFile file = format.write(route, RouteOutputSettings.DEFAULT, 0);
                ResponseBuilder response = Response.ok(file.bytes(), format.mediaType());
                return withWarningHeaders(response, ResultMessage.warningsOf(route), Optional.empty());
            };
        }
        int number = query.sortieNumber();
        if (number > patrol.sorties()) {
            throw ProblemException.notFound("there is no sortie " + number + "; the route of "
                    + Wording.quote(stream.id()) + " has " + patrol.sorties());
        }
        RouteOutputSettings settings = query.settings();
        String name = stream.id() + "-" + number + "." + extension.toLowerCase(Locale.ROOT);
        return () -> writeMission(requirePresent(stream, stream.route()), format, settings, number)
                .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"" + name + "\"");
    }

    private static ProblemException noTrajectory(StreamSnapshot stream) {
        String problem = stream.summary().revision() == 0
                ? " has no trajectory yet; send it a frame or events"
                : " has been idle for so long that Kafka has deleted its last trajectory; send its spec again";
        return ProblemException.notFound("the stream " + Wording.quote(stream.id()) + problem);
    }

    private static <T> T requirePresent(StreamSnapshot stream, Optional<T> result) {
        return result.orElseThrow(() -> noTrajectory(stream));
    }

    private static ResponseBuilder writeJson(StreamSnapshot stream) {
        byte[] json = MessageCodec.convert(MessageEncoding.JSON, requirePresent(stream, stream.message()));
        return Response.ok(json, MessageEncoding.JSON.mediaType());
    }

    private static ResponseBuilder writeMission(
            Route route, RouteFormat format, RouteOutputSettings settings, int number) {
        RouteFile file = format.write(route, settings, number - 1);
        RouteFile.MissionReport report = file.report().orElseThrow();
        double deviation = Math.ceil(100 * report.deviation()) / 100;
        ResponseBuilder response = Response.ok(file.bytes(), format.mediaType())
                .header("Meander-Sorties", route.sorties().size())
                .header("Meander-Items", report.items())
                .header("Meander-Deviation", String.format(Locale.ROOT, "%.2f", deviation));
        return withWarningHeaders(response, ResultMessage.warningsOf(route), report.note());
    }

    private static ResponseBuilder withWarningHeaders(
            ResponseBuilder response, List<WarningEntry> warnings, Optional<String> missionNote) {
        Stream<String> distinctCodes = warnings.stream().map(WarningEntry::code).distinct();
        distinctCodes
                .reduce((first, second) -> first + ", " + second)
                .ifPresent(codes -> response.header("Meander-Warnings", printable(codes)));
        Stream.concat(WarningText.of(warnings).stream(), missionNote.stream())
                .reduce((first, second) -> first + " Mission: " + second)
                .ifPresent(note -> response.header("Meander-Note", printable(note)));
        return response;
    }

    /** A header must be ASCII, but a message that was read back from Kafka may hold any character. */
    private static String printable(String text) {
        return text.replaceAll("[^ -~]", "?");
    }

    private static ProblemException wrongFormat(
            StreamSnapshot stream, String kind, String extension, String extensions) {
        return ProblemException.notFound("the stream " + Wording.quote(stream.id()) + " is " + kind + ", so it has no ."
                + extension + "; use one of " + extensions);
    }
}
