/**
 * The message in which a result is published, and its JSON and protobuf encodings. Start at {@link ResultMessage} and
 * {@link MessageCodec}.
 */
@NullMarked
package io.meander.format.message;

import org.jspecify.annotations.NullMarked;
