package io.meander.web.resource;

import io.meander.format.route.RouteFormat;
import io.meander.format.trajectory.TrajectoryFormat;
import io.meander.plot.PlotSettings;
import io.meander.stream.StreamIds;
import io.meander.stream.runtime.UpdateGateway;
import io.meander.stream.store.StreamSnapshot;
import io.meander.stream.store.StreamSummary;
import io.meander.text.Wording;
import io.meander.web.problem.ProblemException;
import io.meander.web.request.QueryParameters;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.EntityTag;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Request;
import jakarta.ws.rs.core.Response;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** What a stream has drawn last, and from what. */
@Path("/streams")
public final class ResultsResource {
    /** The most heap that a picture takes while it is decoded, or painted, and encoded. */
    private static final int PIXEL_BYTES = 16;

    /** Likewise a point, in the format that takes most. */
    private static final int POINT_BYTES = 400;

    private final UpdateGateway gateway;
    private final RenderLimiter renders;
    private final DownloadLimiter downloads;

    ResultsResource(UpdateGateway gateway, RenderLimiter renders, DownloadLimiter downloads) {
        this.downloads = downloads;
        this.gateway = gateway;
        this.renders = renders;
    }

    @GET
    @Path("{id}/trajectory")
    public Response trajectory(String id, @BeanParam MissionQuery mission, Request request, RoutingContext context) {
        return trajectoryAs(id, "json", false, mission, request, context);
    }

    /** With {@code live}, as the page wants it: see {@link PlotSettings#LIVE}. */
    @GET
    @Path("{id}/trajectory.{extension}")
    public Response trajectoryAs(
            String id,
            String extension,
            @QueryParam("live") boolean live,
            @BeanParam MissionQuery mission,
            Request request,
            RoutingContext context) {
        if (TrajectoryFormat.of(extension).isEmpty()
                && RouteFormat.of(extension).isEmpty()) {
            throw ProblemException.notFound("there is no format " + Wording.quote(extension) + "; use one of "
                    + TrajectoryFormat.extensions() + ", or for a patrol one of " + RouteFormat.extensions());
        }
        StreamSnapshot stream = find(id);
        String tag = stream.trajectoryTag().orElseThrow(() -> Download.noTrajectory(stream));
        StreamSummary.PatrolSummary patrol = stream.summary().patrol();
        Download download = patrol != null
                ? Download.ofRoute(stream, patrol, extension, mission)
                : Download.ofTrajectory(stream, extension, live ? PlotSettings.LIVE : PlotSettings.DEFAULT);
        boolean isSlow = !extension.equalsIgnoreCase("json");
        return respondIfModified(request, context, tag, isSlow, () -> renderBytes(stream, extension), download);
    }

    @GET
    @Path("{id}/source")
    public Response source(
            String id, @QueryParam("width") @Nullable String width, Request request, RoutingContext context) {
        int maxWidth = width == null ? Integer.MAX_VALUE : QueryParameters.parseCount("width", width);
        StreamSnapshot stream = find(id);
        Download preview = () -> stream.picture()
                .map(picture -> SourcePreview.of(picture, stream.isOfFrames(), maxWidth))
                .or(() -> stream.chart().map(chart -> SourcePreview.of(chart, maxWidth)))
                .orElseThrow(() -> ProblemException.notFound(
                        "the stream " + Wording.quote(id) + " has no source yet; send it a frame or events"));
        LongSupplier bytes = () -> PIXEL_BYTES * stream.pixels() + stream.airspaceBytes();
        return respondIfModified(request, context, stream.stateTag(), true, bytes, preview);
    }

    private static long renderBytes(StreamSnapshot stream, String extension) {
        long bytes = (long) POINT_BYTES * stream.summary().points();
        if (extension.equalsIgnoreCase("json")) {
            return bytes;
        }
        long pixels = extension.equalsIgnoreCase("png") ? stream.pixels() : 0;
        return Math.max(bytes, PIXEL_BYTES * pixels) + stream.airspaceBytes();
    }

    private StreamSnapshot find(String id) {
        return gateway.find(StreamIds.check(id)).orElseThrow(() -> ProblemException.noStream(id));
    }

    /** The file is counted as a download before its render's memory is released, so it is never outside the budget. */
    private Response respondIfModified(
            Request request,
            RoutingContext context,
            String version,
            boolean isSlow,
            LongSupplier bytes,
            Download download) {
        EntityTag tag = new EntityTag(version);
        Response.ResponseBuilder unchanged = request.evaluatePreconditions(tag);
        return unchanged != null
                ? tagged(unchanged, tag)
                : renders.run(bytes.getAsLong(), isSlow, () -> downloads.send(tagged(download.write(), tag), context));
    }

    private static Response tagged(Response.ResponseBuilder response, EntityTag tag) {
        return response.tag(tag).header(HttpHeaders.CACHE_CONTROL, "no-cache").build();
    }
}
