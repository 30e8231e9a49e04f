package io.meander.web;

import io.meander.stream.Gateway;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.smallrye.mutiny.subscription.UniEmitter;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import java.util.function.Function;

/** A request's body as bytes, whatever its content type claims, within what {@link Transit} allows. No thread waits for it. */
final class Upload<T> implements Transit.Receiver {
    private final HttpServerRequest request;
    private final Gateway gateway;
    private final Function<byte[], T> use;
    private final UniEmitter<? super T> result;
    private final Context loop = Vertx.currentContext();
    private final Pieces body = new Pieces();
    private final Transit.Parcel parcel;
    private boolean isOver;

    private Upload(
            HttpServerRequest request,
            Gateway gateway,
            Transit transit,
            Function<byte[], T> use,
            UniEmitter<? super T> result) {
        this.request = request;
        this.gateway = gateway;
        this.use = use;
        this.result = result;
        parcel = transit.open(this);
    }

    /** Has the body used on a thread that may block, or fails as soon as it is known to be too large. */
    static <T> Uni<T> of(HttpServerRequest request, Gateway gateway, Transit transit, Function<byte[], T> use) {
        return Uni.createFrom().emitter(result -> new Upload<>(request, gateway, transit, use, result).start());
    }

    @Override
    public void resume() {
        loop.runOnContext(now -> request.resume());
    }

    @Override
    public void drop(Problem why) {
        loop.runOnContext(now -> refuse(new Refusal(why)));
    }

    private void start() {
        String length = request.getHeader(HttpHeaders.CONTENT_LENGTH);
        if (length != null && Long.parseLong(length.strip()) > gateway.maxBytes()) {
            refuse(gateway.tooLarge());
        } else if (request.isEnded()) {
            finish();
        } else {
            if (request.headers().contains(HttpHeaders.EXPECT, HttpHeaders.CONTINUE, true)) {
                request.response().writeContinue();
            }
            request.handler(this::add)
                    .exceptionHandler(cause -> refuse(Refusal.badRequest("the body is cut off; send it again")))
                    .endHandler(end -> finish())
                    .resume();
        }
    }

    private void add(Buffer piece) {
        if (isOver) {
            return;
        }
        if (piece.length() > gateway.maxBytes() - body.length()) {
            refuse(gateway.tooLarge());
            return;
        }
        body.add(piece);
        if (!parcel.mayGrowFrom(body.length())) {
            request.pause();
        }
    }

    private void finish() {
        if (!isOver) {
            isOver = true;
            parcel.seal(body.length());
            Infrastructure.getDefaultWorkerPool().execute(this::deliver);
        }
    }

    private void deliver() {
        try {
            result.complete(use.apply(body.take()));
        } catch (RuntimeException | Error e) {
            result.fail(e);
        } finally {
            parcel.close();
        }
    }

    /** The rest is read and dropped, since a client that cannot finish sending may never look at the answer. */
    private void refuse(RuntimeException why) {
        if (!isOver) {
            isOver = true;
            body.clear();
            parcel.close();
            result.fail(why);
            if (!request.isEnded()) {
                request.handler(this::add).resume();
            }
        }
    }
}
