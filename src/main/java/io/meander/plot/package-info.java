/**
 * Ink on paper: where a trajectory lies on a page, which pen draws what and in which order, and how much ink matches a
 * tone. It knows no file format. Internal.
 */
@NullMarked
package io.meander.plot;

import org.jspecify.annotations.NullMarked;
