/**
 * JSON on top of Jackson, with error messages for people. Start at {@link Json} to parse or write an object, and at
 * {@link JsonField} to read its fields.
 */
@NullMarked
package io.meander.format.json;

import org.jspecify.annotations.NullMarked;
