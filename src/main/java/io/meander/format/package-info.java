/**
 * Bytes in, bytes out. Readers tell a format from its bytes and refuse what is too large before they allocate for it;
 * writers give the same bytes in every locale. Internal: the formats are public, these classes are not.
 */
@NullMarked
package io.meander.format;

import org.jspecify.annotations.NullMarked;
