/**
 * The HTTP side of the service. It shows what the stream package has committed, and changes nothing. The page that
 * uses these routes is in the resources.
 */
@NullMarked
package io.meander.web;

import org.jspecify.annotations.NullMarked;
