/** The wording that error messages share in every layer: quoting a user's text safely, and suggesting a known name. */
@NullMarked
package io.meander.text;

import org.jspecify.annotations.NullMarked;
