package io.meander.web;

import io.meander.stream.runtime.UpdateGateway;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.smallrye.mutiny.subscription.UniEmitter;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import java.util.function.Function;

/**
 * Reads a request's body as bytes, whatever its content type, without blocking a thread. Reading pauses whenever the
 * {@link UploadLimiter} says so.
 */
public final class BodyReader<T> implements UploadLimiter.FlowControl {
    private final HttpServerRequest request;
    private final UpdateGateway gateway;
    private final Function<byte[], T> handler;
    private final UniEmitter<? super T> result;
    private final Context loop = Vertx.currentContext();
    private final ChunkBuffer body = new ChunkBuffer();
    private final UploadLimiter.Upload upload;
    private boolean isFinished;

    private BodyReader(
            HttpServerRequest request,
            UpdateGateway gateway,
            UploadLimiter uploads,
            Function<byte[], T> handler,
            UniEmitter<? super T> result) {
        this.request = request;
        this.gateway = gateway;
        this.handler = handler;
        this.result = result;
        upload = uploads.open(this);
    }

    /** Passes the whole body to {@code handler} on a worker thread, or fails as soon as it is known to be too large. */
    public static <T> Uni<T> read(
            HttpServerRequest request, UpdateGateway gateway, UploadLimiter uploads, Function<byte[], T> handler) {
        return Uni.createFrom().emitter(result -> new BodyReader<>(request, gateway, uploads, handler, result).start());
    }

    @Override
    public void resume() {
        loop.runOnContext(now -> request.resume());
    }

    @Override
    public void abort(ProblemException why) {
        loop.runOnContext(now -> refuse(why));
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
            request.exceptionHandler(
                    cause -> refuse(ProblemException.badRequest("the body is cut off; send it again")));
            request.handler(this::onChunk).endHandler(end -> finish()).resume();
        }
    }

    private void onChunk(Buffer chunk) {
        if (isFinished) {
            return;
        }
        if (chunk.length() > gateway.maxBytes() - body.length()) {
            refuse(gateway.tooLarge());
            return;
        }
        body.add(chunk);
        if (!upload.recordProgress(body.length())) {
            request.pause();
        }
    }

    private void finish() {
        if (!isFinished) {
            isFinished = true;
            upload.complete(body.length());
            Infrastructure.getDefaultWorkerPool().execute(this::deliver);
        }
    }

    private void deliver() {
        try {
            result.complete(handler.apply(body.drain()));
        } catch (RuntimeException | Error e) {
            result.fail(e);
        } finally {
            upload.close();
        }
    }

    /** Discards the rest of the body, since a client that cannot finish sending may never read the response. */
    private void refuse(RuntimeException why) {
        if (!isFinished) {
            isFinished = true;
            body.clear();
            upload.close();
            result.fail(why);
            if (!request.isEnded()) {
                request.handler(this::onChunk).resume();
            }
        }
    }
}
