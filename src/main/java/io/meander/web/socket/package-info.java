/** A stream's WebSocket: updates in and results out, both with back-pressure. Start at {@code LiveSocketRoute}. */
@NullMarked
package io.meander.web.socket;

import org.jspecify.annotations.NullMarked;
