package io.meander.web;

import io.meander.InputException;
import io.meander.format.Encoding;
import io.meander.stream.Gateway;
import io.meander.stream.Relay;
import io.meander.stream.StreamIds;
import io.quarkus.vertx.http.HttpServerOptionsCustomizer;
import io.vertx.core.Context;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;

/** The WebSocket of a stream. It is a route of Vert.x, which lets it stop reading and tells when a write has gone out. */
@Singleton
final class LiveRoute implements HttpServerOptionsCustomizer {
    static final String PATH = "/streams/:id/live";

    private final Gateway gateway;
    private final Relay relay;
    private final Transit transit;

    LiveRoute(Gateway gateway, Relay relay, Transit transit) {
        this.transit = transit;
        this.gateway = gateway;
        this.relay = relay;
    }

    void install(@Observes Router router) {
        router.get(PATH).handler(this::upgrade);
    }

    /** Compression would cost each viewer a pass over every message, on a thread that serves others. */
    @Override
    public void customizeHttpServer(HttpServerOptions options) {
        options.setMaxWebSocketFrameSize(gateway.maxBytes())
                .setWebSocketSubProtocols(List.of(Token.PROTOCOL))
                .setPerMessageWebSocketCompressionSupported(false)
                .setPerFrameWebSocketCompressionSupported(false);
    }

    private void upgrade(RoutingContext context) {
        HttpServerRequest request = context.request();
        try {
            String stream = StreamIds.check(context.pathParam("id"));
            Downlink.Wishes wishes = new Downlink.Wishes(
                    Optional.ofNullable(request.getParam("encoding"))
                            .map(text -> Query.choice("encoding", text, Encoding.values())),
                    Query.flag("absence", request.getParam("absence")),
                    Query.flag("notices", request.getParam("notices")),
                    Query.flag("paced", request.getParam("paced")));
            if (!request.headers().contains(HttpHeaders.UPGRADE, HttpHeaders.WEBSOCKET, true)) {
                throw Refusal.badRequest(
                        "this route is a WebSocket; open it with ws://, or GET the stream's /trajectory");
            }
            Context loop = context.vertx().getOrCreateContext();
            request.toWebSocket()
                    .onSuccess(socket -> serve(stream, wishes, new Wire(socket, request.connection(), loop)));
        } catch (InputException e) {
            Problem.of(e).sendTo(context.response());
        } catch (Refusal e) {
            e.problem().sendTo(context.response());
        }
    }

    private void serve(String stream, Downlink.Wishes wishes, Wire wire) {
        Downlink downlink = new Downlink(wishes, wire);
        Uplink uplink = new Uplink(stream, gateway, transit, wire, downlink);
        relay.watch(stream, downlink);
        wire.open(uplink, () -> relay.unwatch(stream, downlink));
    }
}
