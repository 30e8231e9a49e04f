/** Turns every error into an RFC 9457 response. Start at {@link io.meander.web.problem.ProblemMappers}. */
@NullMarked
package io.meander.web.problem;

import org.jspecify.annotations.NullMarked;
