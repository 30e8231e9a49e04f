package io.meander.web;

import io.meander.format.Words;
import jakarta.ws.rs.core.Response;

/** Ends a request with a {@link Problem}. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Problem problem;

    Refusal(Problem problem) {
        super(problem.detail(), null, false, false);
        this.problem = problem;
    }

    static Refusal badRequest(String detail) {
        return new Refusal(new Problem(Response.Status.BAD_REQUEST, detail));
    }

    static Refusal notFound(String detail) {
        return new Refusal(new Problem(Response.Status.NOT_FOUND, detail));
    }

    static Refusal noStream(String id) {
        return notFound("there is no stream " + Words.quote(id) + "; send it a spec, a frame or events");
    }

    Problem problem() {
        return problem;
    }
}
