/**
 * The REST resources, and the files that they render. Start at {@link io.meander.web.resource.StreamsResource} for
 * specs and updates, and at {@link io.meander.web.resource.ResultsResource} for downloads.
 */
@NullMarked
package io.meander.web.resource;

import org.jspecify.annotations.NullMarked;
