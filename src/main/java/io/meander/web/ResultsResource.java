package io.meander.web;

import io.meander.format.OutputFormat;
import io.meander.format.RouteFormat;
import io.meander.format.Words;
import io.meander.plot.Settings;
import io.meander.stream.Gateway;
import io.meander.stream.Snapshot;
import io.meander.stream.StreamIds;
import io.meander.stream.Summary;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.EntityTag;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Request;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a stream has drawn last, and from what. */
@Path("/streams")
public final class ResultsResource {
    /** The most heap that a picture takes while it is decoded, or painted, and encoded. */
    private static final int PIXEL_BYTES = 16;

    /** Likewise a point, in the format that takes most. */
    private static final int POINT_BYTES = 400;

    private final Gateway gateway;
    private final Darkroom darkroom;
    private final Dispatch dispatch;

    ResultsResource(Gateway gateway, Darkroom darkroom, Dispatch dispatch) {
        this.dispatch = dispatch;
        this.gateway = gateway;
        this.darkroom = darkroom;
    }

    @GET
    @Path("{id}/trajectory")
    public Response trajectory(String id, @BeanParam MissionQuery mission, Request request, RoutingContext context) {
        return trajectoryAs(id, "json", false, mission, request, context);
    }

    /** With {@code live}, as the page wants it: see {@link Settings#LIVE}. */
    @GET
    @Path("{id}/trajectory.{extension}")
    public Response trajectoryAs(
            String id,
            String extension,
            @QueryParam("live") boolean live,
            @BeanParam MissionQuery mission,
            Request request,
            RoutingContext context) {
        if (OutputFormat.of(extension).isEmpty() && RouteFormat.of(extension).isEmpty()) {
            throw Refusal.notFound("there is no format " + Words.quote(extension) + "; use one of "
                    + OutputFormat.extensions() + ", or for a patrol one of " + RouteFormat.extensions());
        }
        Snapshot stream = find(id);
        String tag = stream.trajectoryTag().orElseThrow(() -> Download.lacking(stream));
        Summary.Patrol patrol = stream.summary().patrol();
        Download download = patrol != null
                ? Download.ofRoute(stream, patrol, extension, mission)
                : Download.ofTrajectory(stream, extension, live ? Settings.LIVE : Settings.DEFAULT);
        return unlessKnown(request, context, tag, () -> write(stream, extension, download));
    }

    @GET
    @Path("{id}/source")
    public Response source(
            String id, @QueryParam("width") @Nullable String width, Request request, RoutingContext context) {
        int widest = width == null ? Integer.MAX_VALUE : Query.count("width", width);
        Snapshot stream = find(id);
        return unlessKnown(
                request,
                context,
                stream.stateTag(),
                () -> preview(stream, widest)
                        .orElseThrow(() -> Refusal.notFound(
                                "the stream " + Words.quote(id) + " has no source yet; send it a frame or events")));
    }

    private Optional<Response.ResponseBuilder> preview(Snapshot stream, int widest) {
        return darkroom.render(
                PIXEL_BYTES * stream.pixels() + stream.airspaceBytes(),
                () -> stream.picture()
                        .map(picture -> Preview.of(picture, stream.isOfFrames(), widest))
                        .or(() -> stream.chart().map(chart -> Preview.of(chart, widest))));
    }

    private Response.ResponseBuilder write(Snapshot stream, String extension, Download download) {
        long bytes = (long) POINT_BYTES * stream.summary().points();
        if (extension.equalsIgnoreCase("json")) {
            return darkroom.handle(bytes, download::write);
        }
        long pixels = extension.equalsIgnoreCase("png") ? stream.pixels() : 0;
        return darkroom.render(Math.max(bytes, PIXEL_BYTES * pixels) + stream.airspaceBytes(), download::write);
    }

    private Snapshot find(String id) {
        return gateway.find(StreamIds.check(id)).orElseThrow(() -> Refusal.noStream(id));
    }

    private Response unlessKnown(Request request, RoutingContext context, String version, Download download) {
        EntityTag tag = new EntityTag(version);
        Response.ResponseBuilder unchanged = request.evaluatePreconditions(tag);
        Response response = (unchanged == null ? download.write() : unchanged)
                .tag(tag)
                .header(HttpHeaders.CACHE_CONTROL, "no-cache")
                .build();
        return dispatch.send(response, context);
    }
}
