package io.meander.web;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.meander.format.OutputFormat;
import io.meander.format.RouteFormat;
import io.meander.format.Words;
import io.meander.patrol.Route;
import io.meander.plot.Settings;
import io.meander.stream.LiveStreams;
import io.meander.stream.Revision;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.EntityTag;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Request;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The streams of this instance, and their latest trajectories. */
@Path("/streams")
public final class StreamsResource {
    private final LiveStreams streams;

    /** One row of the list of streams. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Summary(
            String stream,
            long revision,
            String shape,
            int points,
            double solveMillis,
            @Nullable PatrolSummary patrol) {
        static Summary of(Revision revision) {
            return new Summary(
                    revision.stream(),
                    revision.number(),
                    Words.of(revision.shape()),
                    revision.size(),
                    revision.solveMillis(),
                    revision.route().map(PatrolSummary::of).orElse(null));
        }
    }

    /** What the row of a patrol adds. */
    public record PatrolSummary(int sorties, float unreachable, List<Notice> warnings) {
        static PatrolSummary of(Route route) {
            List<Notice> warnings = route.warnings().stream()
                    .map(warning -> new Notice(warning.code().label(), warning.reason()))
                    .toList();
            return new PatrolSummary(route.sorties().size(), (float) route.unreachable(), warnings);
        }
    }

    /** A warning as the message spells it. */
    public record Notice(String code, String reason) {}

    StreamsResource(LiveStreams streams) {
        this.streams = streams;
    }

    @GET
    @Produces(MediaType.APPLICATION_JSON)
    public List<Summary> list() {
        return streams.all().stream().map(Summary::of).toList();
    }

    @GET
    @Path("{id}/trajectory")
    public Response trajectory(String id, @BeanParam MissionQuery mission, Request request) {
        return trajectoryAs(id, "json", false, mission, request);
    }

    /** With {@code live}, as the page wants it: see {@link Settings#LIVE}. */
    @GET
    @Path("{id}/trajectory.{extension}")
    public Response trajectoryAs(
            String id,
            String extension,
            @QueryParam("live") boolean live,
            @BeanParam MissionQuery mission,
            Request request) {
        if (OutputFormat.of(extension).isEmpty() && RouteFormat.of(extension).isEmpty()) {
            throw new NotFoundException("there is no format " + Words.quote(extension) + "; use one of "
                    + OutputFormat.extensions() + ", or for a patrol one of " + RouteFormat.extensions());
        }
        Revision revision = streams.find(id)
                .orElseThrow(() -> new NotFoundException("this instance has no trajectory of the stream "
                        + Words.quote(id) + "; send it a frame or events"));
        Download download = revision.route().isPresent()
                ? Download.ofRoute(revision, extension, mission)
                : Download.ofTrajectory(revision, extension, live ? Settings.LIVE : Settings.DEFAULT);
        EntityTag tag = new EntityTag(revision.tag());
        Response.ResponseBuilder unchanged = request.evaluatePreconditions(tag);
        return (unchanged == null ? download.write() : unchanged)
                .tag(tag)
                .header(HttpHeaders.CACHE_CONTROL, "no-cache")
                .build();
    }
}
