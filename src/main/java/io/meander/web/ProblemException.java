package io.meander.web;

import io.meander.InputException;
import io.meander.format.json.Json;
import io.meander.text.Wording;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.Response.Status;
import jakarta.ws.rs.core.Response.StatusType;
import org.jspecify.annotations.Nullable;

/** An error response in the format of RFC 9457. A resource throws it, and a Vert.x handler {@link #sendTo sends} it. */
public final class ProblemException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final String MEDIA_TYPE = "application/problem+json";

    public final transient StatusType status;

    /** The code that a rejection would have, if the input is at fault. */
    public final @Nullable String code;

    /** The {@code detail} gives the cause, and what to do about it. */
    public ProblemException(StatusType status, @Nullable String detail, @Nullable String code) {
        super(String.valueOf(detail), null, false, false);
        this.status = status;
        this.code = code;
    }

    public ProblemException(StatusType status, @Nullable String detail) {
        this(status, detail, null);
    }

    public static ProblemException of(InputException error) {
        Status status = switch (error.code()) {
            case TOO_LARGE -> Status.REQUEST_ENTITY_TOO_LARGE;
            case BAD_STATE -> Status.CONFLICT;
            default -> Status.BAD_REQUEST;
        };
        return new ProblemException(status, error.getMessage(), error.code().label());
    }

    public static ProblemException badRequest(String detail) {
        return new ProblemException(Status.BAD_REQUEST, detail);
    }

    public static ProblemException notFound(String detail) {
        return new ProblemException(Status.NOT_FOUND, detail);
    }

    public static ProblemException noStream(String id) {
        return notFound("there is no stream " + Wording.quote(id) + "; send it a spec, a frame or events");
    }

    public static ProblemException unavailable(String detail) {
        return new ProblemException(Status.SERVICE_UNAVAILABLE, detail);
    }

    public static ProblemException kafkaUnavailable(Throwable cause) {
        return unavailable(
                "Kafka does not answer (" + cause.getMessage() + "); check that the broker is running, and try again");
    }

    Response toResponse() {
        var response = Response.status(status).type(MEDIA_TYPE).entity(toJson());
        if (status == Status.SERVICE_UNAVAILABLE) {
            response.header(HttpHeaders.RETRY_AFTER, 5);
        }
        return response.build();
    }

    public void sendTo(HttpServerResponse response) {
        response.setStatusCode(status.getStatusCode())
                .putHeader(HttpHeaders.CONTENT_TYPE, MEDIA_TYPE)
                .end(Buffer.buffer(toJson()));
    }

    private byte[] toJson() {
        return Json.write(out -> {
            out.field("title", status.getReasonPhrase()).field("status", status.getStatusCode());
            out.field("detail", getMessage());
            if (code != null) {
                out.field("code", code);
            }
        });
    }
}
