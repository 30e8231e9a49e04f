/** JSON on Jackson, with errors for people. {@link Json} parses and writes an object, {@link JsonField} reads it. */
@NullMarked
package io.meander.format.json;

import org.jspecify.annotations.NullMarked;
