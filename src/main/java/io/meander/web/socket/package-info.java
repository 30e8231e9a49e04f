/**
 * A stream's WebSocket: updates in and results out, with back-pressure in both directions. Start at {@link
 * io.meander.web.socket.LiveSocketRoute}.
 */
@NullMarked
package io.meander.web.socket;

import org.jspecify.annotations.NullMarked;
