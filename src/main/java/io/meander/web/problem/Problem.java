package io.meander.web.problem;

import io.meander.InputException;
import io.meander.format.json.Json;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/**
 * An error response in the format of RFC 9457.
 *
 * @param detail the cause, and what to do about it
 * @param code the code that a rejection would have, if the input is at fault
 */
public record Problem(
        Response.StatusType status, String detail, @Nullable String code) {
    private static final String MEDIA_TYPE = "application/problem+json";

    public Problem(Response.StatusType status, String detail) {
        this(status, detail, null);
    }

    public static Problem of(InputException error) {
        Response.Status status = switch (error.code()) {
            case TOO_LARGE -> Response.Status.REQUEST_ENTITY_TOO_LARGE;
            case BAD_STATE -> Response.Status.CONFLICT;
            default -> Response.Status.BAD_REQUEST;
        };
        return new Problem(
                status, String.valueOf(error.getMessage()), error.code().label());
    }

    public static Problem unavailable(String detail) {
        return new Problem(Response.Status.SERVICE_UNAVAILABLE, detail);
    }

    public static Problem of(KafkaException error) {
        return unavailable(
                "Kafka does not answer (" + error.getMessage() + "); check that the broker is running, and try again");
    }

    public Problem withStatus(Response.StatusType newStatus) {
        return new Problem(newStatus, detail, code);
    }

    Response toResponse() {
        Response.ResponseBuilder response =
                Response.status(status).type(MEDIA_TYPE).entity(toJson());
        if (status == Response.Status.SERVICE_UNAVAILABLE) {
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
            out.writeStringField("title", status.getReasonPhrase());
            out.writeNumberField("status", status.getStatusCode());
            out.writeStringField("detail", detail);
            if (code != null) {
                out.writeStringField("code", code);
            }
        });
    }
}
