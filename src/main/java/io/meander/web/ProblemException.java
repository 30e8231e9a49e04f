package io.meander.web;

import io.meander.format.Wording;
import jakarta.ws.rs.core.Response;

/** Ends a request with a {@link Problem}. */
final class ProblemException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Problem problem;

    ProblemException(Problem problem) {
        super(problem.detail(), null, false, false);
        this.problem = problem;
    }

    static ProblemException badRequest(String detail) {
        return new ProblemException(new Problem(Response.Status.BAD_REQUEST, detail));
    }

    static ProblemException notFound(String detail) {
        return new ProblemException(new Problem(Response.Status.NOT_FOUND, detail));
    }

    static ProblemException noStream(String id) {
        return notFound("there is no stream " + Wording.quote(id) + "; send it a spec, a frame or events");
    }

    Problem problem() {
        return problem;
    }
}
