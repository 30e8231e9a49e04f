package io.meander.web;

import io.meander.stream.Gateway;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.smallrye.mutiny.subscription.UniEmitter;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;

/** A request's body as bytes, whatever its content type claims. No thread waits for it. */
final class Upload {
    private final HttpServerRequest request;
    private final Gateway gateway;
    private final UniEmitter<? super byte[]> result;
    private final Buffer body = Buffer.buffer();

    private Upload(HttpServerRequest request, Gateway gateway, UniEmitter<? super byte[]> result) {
        this.request = request;
        this.gateway = gateway;
        this.result = result;
    }

    /** Gives the body on a thread that may block, or fails as soon as it is known to be too large. */
    static Uni<byte[]> of(HttpServerRequest request, Gateway gateway) {
        return Uni.createFrom()
                .<byte[]>emitter(result -> new Upload(request, gateway, result).start())
                .emitOn(Infrastructure.getDefaultWorkerPool());
    }

    private void start() {
        String length = request.getHeader(HttpHeaders.CONTENT_LENGTH);
        if (length != null && Long.parseLong(length.strip()) > gateway.maxBytes()) {
            refuse();
        } else if (request.isEnded()) {
            result.complete(body.getBytes());
        } else {
            if (request.headers().contains(HttpHeaders.EXPECT, HttpHeaders.CONTINUE, true)) {
                request.response().writeContinue();
            }
            request.handler(this::add)
                    .exceptionHandler(cause -> result.fail(Refusal.badRequest("the body is cut off; send it again")))
                    .endHandler(end -> result.complete(body.getBytes()))
                    .resume();
        }
    }

    private void add(Buffer piece) {
        if (piece.length() > gateway.maxBytes() - body.length()) {
            refuse();
        } else {
            body.appendBuffer(piece);
        }
    }

    /** The rest is read and dropped, since a client that cannot finish sending may never look at the answer. */
    private void refuse() {
        result.fail(gateway.tooLarge());
        if (!request.isEnded()) {
            request.handler(piece -> {}).endHandler(end -> {}).resume();
        }
    }
}
