package io.meander.web;

import io.meander.InputException;
import io.meander.format.Encoding;
import io.meander.format.OutputFormat;
import io.meander.format.RouteFile;
import io.meander.format.RouteFormat;
import io.meander.format.RouteSettings;
import io.meander.format.Words;
import io.meander.patrol.Route;
import io.meander.plot.Settings;
import io.meander.stream.Revision;
import jakarta.ws.rs.BadRequestException;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.util.Locale;

/** A revision in a format that fits it. It is written only if the client does not have it yet. */
@FunctionalInterface
interface Download {
    Response.ResponseBuilder write();

    static Download ofTrajectory(Revision revision, String extension, Settings settings) {
        OutputFormat format = OutputFormat.of(extension)
                .orElseThrow(() -> unfit(revision, "no patrol", extension, OutputFormat.extensions()));
        return () -> Response.ok(
                format == OutputFormat.JSON
                        ? revision.message(Encoding.JSON)
                        : format.write(revision.trajectory(), settings),
                format.mediaType());
    }

    static Download ofRoute(Revision revision, String extension, MissionQuery query) {
        Route route = revision.route().orElseThrow();
        RouteFormat format = RouteFormat.of(extension)
                .orElseThrow(() -> unfit(revision, "a patrol", extension, RouteFormat.extensions()));
        if (!format.isPerSortie()) {
            if (!query.isEmpty()) {
                throw new BadRequestException("." + extension + " holds the whole route; sortie, maxItems and autopilot"
                        + " are for .plan and .waypoints");
            }
            return () -> Response.ok(
                    format == RouteFormat.JSON
                            ? revision.message(Encoding.JSON)
                            : format.write(route, RouteSettings.DEFAULT, 0).bytes(),
                    format.mediaType());
        }
        int number = query.number();
        if (number > route.sorties().size()) {
            throw new NotFoundException("there is no sortie " + number + "; the route of "
                    + Words.quote(revision.stream()) + " has " + route.sorties().size());
        }
        RouteSettings settings = query.settings();
        String name = revision.stream() + "-" + number + "." + extension.toLowerCase(Locale.ROOT);
        return () -> mission(route, format, settings, number)
                .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"" + name + "\"");
    }

    private static Response.ResponseBuilder mission(
            Route route, RouteFormat format, RouteSettings settings, int number) {
        try {
            RouteFile file = format.write(route, settings, number - 1);
            RouteFile.Report report = file.report().orElseThrow();
            Response.ResponseBuilder response = Response.ok(file.bytes(), format.mediaType())
                    .header("Meander-Sorties", route.sorties().size())
                    .header("Meander-Items", report.items())
                    .header(
                            "Meander-Deviation",
                            String.format(Locale.ROOT, "%.2f", Math.ceil(100 * report.deviation()) / 100));
            report.note().ifPresent(note -> response.header("Meander-Note", note));
            return response;
        } catch (InputException e) {
            throw new BadRequestException(e.getMessage(), e);
        }
    }

    private static NotFoundException unfit(Revision revision, String kind, String extension, String extensions) {
        return new NotFoundException("the stream " + Words.quote(revision.stream()) + " is " + kind + ", so it has no ."
                + extension + "; use one of " + extensions);
    }
}
