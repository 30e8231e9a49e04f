package io.meander.web.resource;

import io.meander.concurrent.MemoryBudget;
import io.meander.concurrent.MemoryBudget.Share;
import io.meander.concurrent.MemoryUse;
import io.meander.web.ProblemException;
import io.meander.web.UploadLimiter;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.jboss.logging.Logger;

/** Limits the heap that files use until their clients have read them. If memory is short, it drops slow readers. */
@Singleton
final class DownloadLimiter {
    private static final Logger LOG = Logger.getLogger(DownloadLimiter.class);

    /** A smaller file takes no more than its connection's buffers do anyway. */
    private static final int MIN_COUNTED_BYTES = 256 << 10;

    /** Each unread file holds a worker thread. */
    private static final int MAX_FILES = 64;

    private final Share memory;
    private final LongSupplier nanos;

    /** The oldest comes first. */
    private final List<UnreadFile> unread = new ArrayList<>();

    private record UnreadFile(int bytes, long since, Runnable disconnect) {}

    @Inject
    DownloadLimiter(MemoryBudget budget) {
        this(budget.share(MemoryUse.DOWNLOADS), System::nanoTime);
    }

    DownloadLimiter(Share memory, LongSupplier nanos) {
        this.memory = memory;
        this.nanos = nanos;
        memory.onShortage(this::disconnectSlowest);
    }

    /** Counts a large body, and streams it at the client's pace, so that the response ends when nearly all has been read. */
    Response send(Response response, RoutingContext context) {
        if (!(response.getEntity() instanceof byte[] body) || body.length < MIN_COUNTED_BYTES) {
            return response;
        }
        Runnable release =
                admit(body.length, () -> context.request().connection().close());
        context.addEndHandler(ended -> release.run());
        if (context.response().closed()) {
            release.run();
        }
        return Response.fromResponse(response)
                .entity((StreamingOutput) out -> write(body, out))
                .header(HttpHeaders.CONTENT_LENGTH, body.length)
                .build();
    }

    private static void write(byte[] body, OutputStream out) {
        try (out) {
            out.write(body);
        } catch (IOException e) {
            LOG.debug("A client has left before the end of its file");
        }
    }

    /** Returns the action to run when the file has been read. The last file to be admitted may exceed the limit. */
    Runnable admit(int bytes, Runnable disconnect) {
        UnreadFile file = new UnreadFile(bytes, nanos.getAsLong(), disconnect);
        while (!tryAdd(file)) {
            if (!disconnectSlowest()) {
                throw ProblemException.unavailable("too many files are being read at once; try again");
            }
        }
        return () -> remove(file);
    }

    private synchronized boolean tryAdd(UnreadFile file) {
        boolean fits = unread.size() < MAX_FILES && memory.used() < memory.limit();
        if (fits) {
            unread.add(file);
            memory.add(file.bytes);
        }
        return fits;
    }

    private synchronized void remove(UnreadFile file) {
        memory.release(unread.remove(file) ? file.bytes : 0);
    }

    /** Returns false if no client has been reading for long enough to count as slow. */
    private boolean disconnectSlowest() {
        UnreadFile oldest;
        synchronized (this) {
            if (unread.isEmpty() || nanos.getAsLong() - unread.get(0).since <= UploadLimiter.SLOW_TRANSFER.toNanos()) {
                return false;
            }
            oldest = unread.get(0);
            remove(oldest);
        }
        oldest.disconnect.run(); // outside the lock, since a connection has one of its own
        return true;
    }
}
