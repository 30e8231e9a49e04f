package io.meander.web;

import io.meander.format.Encoding;
import io.meander.format.Message;
import io.meander.format.OutputFormat;
import io.meander.format.RouteFile;
import io.meander.format.RouteFormat;
import io.meander.format.RouteSettings;
import io.meander.format.WarningText;
import io.meander.format.Words;
import io.meander.patrol.Route;
import io.meander.plot.Settings;
import io.meander.stream.Snapshot;
import io.meander.stream.Summary;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A stream's last result in a format that fits it. It is fetched and written only if the client does not have it yet. */
@FunctionalInterface
interface Download {
    Response.ResponseBuilder write();

    static Download ofTrajectory(Snapshot stream, String extension, Settings settings) {
        OutputFormat format = OutputFormat.of(extension)
                .orElseThrow(() -> unfit(stream, "no patrol", extension, OutputFormat.extensions()));
        return format == OutputFormat.JSON
                ? ofMessage(stream)
                : () -> Response.ok(format.write(kept(stream, stream.trajectory()), settings), format.mediaType());
    }

    /** Its headers have the route's warnings, whatever the format. */
    static Download ofRoute(Snapshot stream, Summary.Patrol patrol, String extension, MissionQuery query) {
        RouteFormat format = RouteFormat.of(extension)
                .orElseThrow(() -> unfit(stream, "a patrol", extension, RouteFormat.extensions()));
        if (!format.isPerSortie()) {
            if (!query.isEmpty()) {
                throw Refusal.badRequest("." + extension + " holds the whole route; sortie, maxItems and autopilot"
                        + " are for .plan and .waypoints");
            }
            if (format == RouteFormat.JSON) {
                return () -> withNotes(ofMessage(stream).write(), patrol.warnings(), Optional.empty());
            }
            return () -> {
                Route route = kept(stream, stream.route());
                byte[] file = format.write(route, RouteSettings.DEFAULT, 0).bytes();
                return withNotes(Response.ok(file, format.mediaType()), Message.warningsOf(route), Optional.empty());
            };
        }
        int number = query.number();
        if (number > patrol.sorties()) {
            throw Refusal.notFound("there is no sortie " + number + "; the route of " + Words.quote(stream.id())
                    + " has " + patrol.sorties());
        }
        RouteSettings settings = query.settings();
        String name = stream.id() + "-" + number + "." + extension.toLowerCase(Locale.ROOT);
        return () -> mission(kept(stream, stream.route()), format, settings, number)
                .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"" + name + "\"");
    }

    /** Why a stream has no trajectory to give. */
    static Refusal lacking(Snapshot stream) {
        String problem = stream.summary().revision() == 0
                ? " has no trajectory yet; send it a frame or events"
                : " has been idle for so long that Kafka has deleted its last trajectory; send its spec again";
        return Refusal.notFound("the stream " + Words.quote(stream.id()) + problem);
    }

    private static <T> T kept(Snapshot stream, Optional<T> result) {
        return result.orElseThrow(() -> lacking(stream));
    }

    private static Download ofMessage(Snapshot stream) {
        return () -> Response.ok(Encoding.JSON.convert(kept(stream, stream.message())), Encoding.JSON.mediaType());
    }

    private static Response.ResponseBuilder mission(
            Route route, RouteFormat format, RouteSettings settings, int number) {
        RouteFile file = format.write(route, settings, number - 1);
        RouteFile.Report report = file.report().orElseThrow();
        Response.ResponseBuilder response = Response.ok(file.bytes(), format.mediaType())
                .header("Meander-Sorties", route.sorties().size())
                .header("Meander-Items", report.items())
                .header(
                        "Meander-Deviation",
                        String.format(Locale.ROOT, "%.2f", Math.ceil(100 * report.deviation()) / 100));
        return withNotes(response, Message.warningsOf(route), report.note());
    }

    private static Response.ResponseBuilder withNotes(
            Response.ResponseBuilder response, List<Message.Warning> warnings, Optional<String> onMission) {
        warnings.stream()
                .map(Message.Warning::code)
                .distinct()
                .reduce((first, second) -> first + ", " + second)
                .ifPresent(codes -> response.header("Meander-Warnings", printable(codes)));
        Stream.concat(WarningText.of(warnings).stream(), onMission.stream())
                .reduce((first, second) -> first + " Mission: " + second)
                .ifPresent(note -> response.header("Meander-Note", printable(note)));
        return response;
    }

    /** A header is ASCII, while a message that was read back from Kafka may hold anything. */
    private static String printable(String text) {
        return text.replaceAll("[^ -~]", "?");
    }

    private static Refusal unfit(Snapshot stream, String kind, String extension, String extensions) {
        return Refusal.notFound("the stream " + Words.quote(stream.id()) + " is " + kind + ", so it has no ."
                + extension + "; use one of " + extensions);
    }
}
