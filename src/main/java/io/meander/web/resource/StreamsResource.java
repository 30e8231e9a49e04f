package io.meander.web.resource;

import io.meander.InputException;
import io.meander.format.json.JsonScanner;
import io.meander.stream.StreamIds;
import io.meander.stream.runtime.UpdateGateway;
import io.meander.stream.store.StreamSnapshot;
import io.meander.stream.store.StreamSummary;
import io.meander.web.BodyReader;
import io.meander.web.ProblemException;
import io.meander.web.UploadLimiter;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;

/** Lists streams, reads and replaces their specs, takes their updates, and closes them. */
@Path("/streams")
public final class StreamsResource {
    private final UpdateGateway gateway;
    private final UploadLimiter uploads;

    StreamsResource(UpdateGateway gateway, UploadLimiter uploads) {
        this.gateway = gateway;
        this.uploads = uploads;
    }

    @GET
    public Response list() {
        return uncachedJson(gateway.list().toArray(StreamSummary[]::new));
    }

    @GET
    @Path("{id}")
    public Response spec(String id) {
        byte[] update = gateway.find(StreamIds.check(id))
                .flatMap(StreamSnapshot::spec)
                .orElseThrow(() -> ProblemException.noStream(id));
        return uncachedJson(JsonScanner.removeMember(update, "type"));
    }

    @PUT
    @Path("{id}")
    public Uni<Response> replaceSpec(String id, HttpServerRequest request) {
        StreamIds.check(id);
        return BodyReader.read(request, gateway, uploads, json -> {
            try {
                return accepted(gateway.sendSpec(id, json));
            } catch (InputException e) { // never 413: a spec with too many points is not too large a body
                throw new ProblemException(
                        Response.Status.BAD_REQUEST, e.getMessage(), e.code().label());
            }
        });
    }

    @DELETE
    @Path("{id}")
    public Response close(String id) {
        return accepted(gateway.close(StreamIds.check(id)));
    }

    @POST
    @Path("{id}/updates")
    public Uni<Response> update(String id, HttpServerRequest request) {
        StreamIds.check(id);
        return BodyReader.read(request, gateway, uploads, update -> accepted(gateway.send(id, update)));
    }

    private static Response uncachedJson(Object json) {
        return Response.ok(json, MediaType.APPLICATION_JSON)
                .header(HttpHeaders.CACHE_CONTROL, "no-cache")
                .build();
    }

    private static Response accepted(UpdateGateway.UpdateReceipt receipt) {
        return Response.accepted(receipt).type(MediaType.APPLICATION_JSON).build();
    }
}
