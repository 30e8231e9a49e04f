/**
 * Reads what clients send: query parameters, and bodies within a limit on memory. Start at {@link
 * io.meander.web.request.BodyReader}.
 */
@NullMarked
package io.meander.web.request;

import org.jspecify.annotations.NullMarked;
