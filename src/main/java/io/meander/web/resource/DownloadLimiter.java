package io.meander.web.resource;

import io.meander.web.problem.Problem;
import io.meander.web.problem.ProblemException;
import io.meander.web.request.UploadLimiter;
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

/** The memory for large files that clients have yet to read. When it is spent, those who have had their time are cut off. */
@Singleton
final class DownloadLimiter {
    private static final Logger LOG = Logger.getLogger(DownloadLimiter.class);

    /** A smaller file is no more than its connection buffers anyway. */
    private static final int MIN_COUNTED_BYTES = 256 << 10;

    /** Each holds a thread. */
    private static final int MAX_FILES = 64;

    private static final int HEAP_SHARE = 16;

    private final long budget;
    private final LongSupplier nanos;
    private final List<UnreadFile> unread = new ArrayList<>();

    private record UnreadFile(int bytes, long since, Runnable cutOff) {}

    @Inject
    DownloadLimiter() {
        this(Runtime.getRuntime().maxMemory() / HEAP_SHARE, System::nanoTime);
    }

    DownloadLimiter(long budget, LongSupplier nanos) {
        this.budget = budget;
        this.nanos = nanos;
    }

    /** As a stream, a body is written at the client's pace, so that the response ends when that has nearly all of it. */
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

    /** Gives what to run when the file has gone out. One file may go past the budget. */
    Runnable admit(int bytes, Runnable cutOff) {
        UnreadFile file = new UnreadFile(bytes, nanos.getAsLong(), cutOff);
        List<UnreadFile> slow = new ArrayList<>();
        try {
            synchronized (unread) {
                while (unread.size() >= MAX_FILES
                        || unread.stream().mapToLong(UnreadFile::bytes).sum() >= budget) {
                    if (file.since - unread.get(0).since <= UploadLimiter.SLOW_TRANSFER.toNanos()) {
                        throw new ProblemException(new Problem(
                                Response.Status.SERVICE_UNAVAILABLE,
                                "too many files are being read at once; try again"));
                    }
                    slow.add(unread.remove(0));
                }
                unread.add(file);
            }
        } finally {
            slow.forEach(old -> old.cutOff.run()); // outside the lock, since a connection has one of its own
        }
        return () -> {
            synchronized (unread) {
                unread.remove(file);
            }
        };
    }
}
