package io.meander.web.resource;

import io.meander.plot.PlotSettings;
import io.meander.stream.StreamIds;
import io.meander.stream.runtime.UpdateGateway;
import io.meander.stream.store.StreamSnapshot;
import io.meander.web.ProblemException;
import io.meander.web.QueryParameters;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.EntityTag;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Request;
import jakarta.ws.rs.core.Response;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Serves a stream's last result in any format, and a picture of the data that it was fitted to. */
@Path("/streams")
public final class ResultsResource {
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

    /** {@code live} selects {@link PlotSettings#LIVE}, which the studio page uses. */
    @GET
    @Path("{id}/trajectory.{extension}")
    public Response trajectoryAs(
            String id,
            String extension,
            @QueryParam("live") boolean live,
            @BeanParam MissionQuery mission,
            Request request,
            RoutingContext context) {
        Download.requireKnownFormat(extension);
        PlotSettings settings = live ? PlotSettings.LIVE : PlotSettings.DEFAULT;
        return respond(Download.ofResult(find(id), extension, settings, mission), request, context);
    }

    @GET
    @Path("{id}/source")
    public Response source(
            String id, @QueryParam("width") @Nullable String width, Request request, RoutingContext context) {
        int maxWidth = width == null ? Integer.MAX_VALUE : QueryParameters.parseCount("width", width);
        return respond(Download.ofSource(find(id), maxWidth), request, context);
    }

    private StreamSnapshot find(String id) {
        return gateway.find(StreamIds.check(id)).orElseThrow(() -> ProblemException.noStream(id));
    }

    /** The file is counted as a download before its render's memory is released, so it is never outside the budget. */
    private Response respond(Download download, Request request, RoutingContext context) {
        EntityTag tag = new EntityTag(download.version());
        Response.ResponseBuilder unchanged = request.evaluatePreconditions(tag);
        if (unchanged != null) {
            return tagged(unchanged, tag);
        }
        Supplier<Response> render =
                () -> downloads.send(tagged(download.writer().get(), tag), context);
        return renders.run(download.bytes().getAsLong(), download.isSlow(), render);
    }

    private static Response tagged(Response.ResponseBuilder response, EntityTag tag) {
        return response.tag(tag).header(HttpHeaders.CACHE_CONTROL, "no-cache").build();
    }
}
