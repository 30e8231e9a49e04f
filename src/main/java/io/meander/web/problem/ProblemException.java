package io.meander.web.problem;

import io.meander.text.Wording;
import jakarta.ws.rs.core.Response;

/** Ends a request with a {@link Problem}. */
public final class ProblemException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Problem problem;

    public ProblemException(Problem problem) {
        super(problem.detail(), null, false, false);
        this.problem = problem;
    }

    public static ProblemException badRequest(String detail) {
        return new ProblemException(new Problem(Response.Status.BAD_REQUEST, detail));
    }

    public static ProblemException notFound(String detail) {
        return new ProblemException(new Problem(Response.Status.NOT_FOUND, detail));
    }

    public static ProblemException noStream(String id) {
        return notFound("there is no stream " + Wording.quote(id) + "; send it a spec, a frame or events");
    }

    public Problem problem() {
        return problem;
    }
}
