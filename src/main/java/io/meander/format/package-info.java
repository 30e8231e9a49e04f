/**
 * Readers and writers of every file and message format, in one sub-package for each kind. Readers detect a format from
 * its content, and reject oversized input before allocating for it. Writers produce the same bytes in every locale. The
 * formats are public; these classes are internal.
 */
@NullMarked
package io.meander.format;

import org.jspecify.annotations.NullMarked;
