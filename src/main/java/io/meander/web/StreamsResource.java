package io.meander.web;

import io.meander.format.OutputFormat;
import io.meander.format.Words;
import io.meander.plot.Settings;
import io.meander.stream.LiveStreams;
import io.meander.stream.Revision;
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

/** The streams of this instance, and their latest trajectories. */
@Path("/streams")
public final class StreamsResource {
    private final LiveStreams streams;

    /** One row of the list of streams. */
    public record Summary(String stream, long revision, String shape, int points, double solveMillis) {
        static Summary of(Revision revision) {
            var trajectory = revision.trajectory();
            return new Summary(
                    revision.stream(),
                    revision.number(),
                    Words.of(trajectory.spec().shape()),
                    trajectory.size(),
                    trajectory.solveMillis());
        }
    }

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
    public Response trajectory(String id, Request request) {
        return trajectoryAs(id, "json", false, request);
    }

    /** With {@code live}, as the page wants it: see {@link Settings#LIVE}. */
    @GET
    @Path("{id}/trajectory.{extension}")
    public Response trajectoryAs(String id, String extension, @QueryParam("live") boolean live, Request request) {
        OutputFormat format = OutputFormat.of(extension)
                .orElseThrow(() -> new NotFoundException(
                        "there is no format " + Words.quote(extension) + "; use one of " + OutputFormat.extensions()));
        Revision revision = streams.find(id)
                .orElseThrow(() -> new NotFoundException(
                        "this instance has no trajectory of the stream " + Words.quote(id) + "; send it a frame"));
        EntityTag tag = new EntityTag(revision.tag());
        Response.ResponseBuilder response = request.evaluatePreconditions(tag);
        if (response == null) {
            byte[] body = format == OutputFormat.JSON
                    ? revision.message()
                    : format.write(revision.trajectory(), live ? Settings.LIVE : Settings.DEFAULT);
            response = Response.ok(body, format.mediaType());
        }
        return response.tag(tag).header(HttpHeaders.CACHE_CONTROL, "no-cache").build();
    }
}
