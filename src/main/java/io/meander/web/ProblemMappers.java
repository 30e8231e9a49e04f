package io.meander.web;

import io.meander.InputException;
import io.meander.text.Wording;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.NotAcceptableException;
import jakarta.ws.rs.NotAllowedException;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Answers whatever a resource or the framework throws with a {@link ProblemException}. */
public final class ProblemMappers {
    private static final Logger LOG = Logger.getLogger(ProblemMappers.class);
    private static final String ROUTES_HINT = "; /q/openapi lists the routes";

    @ServerExceptionMapper
    Response mapProblem(ProblemException error) {
        return error.toResponse();
    }

    @ServerExceptionMapper
    Response mapInputError(InputException error) {
        return ProblemException.of(error).toResponse();
    }

    @ServerExceptionMapper
    Response mapKafkaError(KafkaException error) {
        return ProblemException.kafkaUnavailable(error).toResponse();
    }

    /** Replaces the framework's own messages, which mention Java methods and annotations. */
    @ServerExceptionMapper({WebApplicationException.class, NotFoundException.class})
    Response mapRoutingError(WebApplicationException error, HttpServerRequest request) {
        String path = Wording.quote(request.path());
        String detail = error.getMessage();
        if (error instanceof NotFoundException) {
            detail = "there is nothing at " + path + ROUTES_HINT;
        } else if (error instanceof NotAllowedException) {
            detail = path + " takes no " + request.method() + ROUTES_HINT;
        } else if (error instanceof NotAcceptableException) {
            detail = path + " has no type that the Accept header allows; leave that out";
        }
        return new ProblemException(error.getResponse().getStatusInfo(), detail).toResponse();
    }

    @ServerExceptionMapper
    Response mapUnexpectedError(Throwable error, HttpServerRequest request) {
        LOG.errorf(error, "%s %s failed", request.method(), Wording.quote(request.path()));
        String detail = error instanceof OutOfMemoryError
                ? "there is not enough memory for it; give Java more with -Xmx"
                : "Meander failed on it, which is a bug; the service's log has more";
        return new ProblemException(Response.Status.INTERNAL_SERVER_ERROR, detail).toResponse();
    }
}
