package io.meander.web;

import io.meander.format.Json;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;

/** Errors as problem details (RFC 9457). */
@Provider
public final class Problems implements ExceptionMapper<WebApplicationException> {
    @Override
    public Response toResponse(WebApplicationException error) {
        Response.StatusType status = error.getResponse().getStatusInfo();
        byte[] problem = Json.write(out -> {
            out.writeStringField("title", status.getReasonPhrase());
            out.writeNumberField("status", status.getStatusCode());
            out.writeStringField("detail", error.getMessage());
        });
        return Response.status(status)
                .type("application/problem+json")
                .entity(problem)
                .build();
    }
}
