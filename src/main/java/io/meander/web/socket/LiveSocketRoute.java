package io.meander.web.socket;

import io.meander.InputException;
import io.meander.engine.MessageEncoding;
import io.meander.stream.StreamIds;
import io.meander.stream.runtime.UpdateGateway;
import io.meander.stream.subscription.SubscriptionService;
import io.meander.web.ProblemException;
import io.meander.web.QueryParameters;
import io.meander.web.UploadLimiter;
import io.meander.web.access.BearerToken;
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

/** Opens a stream's WebSocket. It uses plain Vert.x, as back-pressure must pause reads and know when a write ends. */
@Singleton
public record LiveSocketRoute(UpdateGateway gateway, SubscriptionService subscriptions, UploadLimiter uploads)
        implements HttpServerOptionsCustomizer {
    public static final String PATH = "/streams/:id/live";

    void install(@Observes Router router) {
        router.get(PATH).handler(this::upgrade);
    }

    /** Compression would cost a pass over every message for each client, on an event loop that serves others. */
    @Override
    public void customizeHttpServer(HttpServerOptions options) {
        options.setMaxWebSocketFrameSize(gateway.maxBytes())
                .setWebSocketSubProtocols(List.of(BearerToken.SUBPROTOCOL))
                .setPerMessageWebSocketCompressionSupported(false)
                .setPerFrameWebSocketCompressionSupported(false);
    }

    private void upgrade(RoutingContext context) {
        HttpServerRequest request = context.request();
        try {
            String stream = StreamIds.check(context.pathParam("id"));
            var options = new SocketSender.SubscriptionOptions(
                    Optional.ofNullable(request.getParam("encoding"))
                            .map(text -> QueryParameters.parseChoice("encoding", text, MessageEncoding.values())),
                    QueryParameters.parseFlag("absence", request.getParam("absence")),
                    QueryParameters.parseFlag("notices", request.getParam("notices")),
                    QueryParameters.parseFlag("paced", request.getParam("paced")));
            if (!request.headers().contains(HttpHeaders.UPGRADE, HttpHeaders.WEBSOCKET, true)) {
                throw ProblemException.badRequest(
                        "this route is a WebSocket; open it with ws://, or GET the stream's /trajectory");
            }
            Context loop = context.vertx().getOrCreateContext();
            request.toWebSocket().onSuccess(socket -> {
                var connection = new SocketConnection(socket, request.connection(), loop);
                var sender = new SocketSender(options, connection);
                var receiver = new SocketReceiver(stream, gateway, uploads, connection, sender);
                subscriptions.subscribe(stream, sender);
                connection.open(receiver, () -> subscriptions.unsubscribe(stream, sender));
            });
        } catch (InputException e) {
            ProblemException.of(e).sendTo(context.response());
        } catch (ProblemException e) {
            e.sendTo(context.response());
        }
    }
}
