/** The message in which a result is published, in JSON or protobuf. Start at {@link ResultMessage}. */
@NullMarked
package io.meander.format.message;

import org.jspecify.annotations.NullMarked;
