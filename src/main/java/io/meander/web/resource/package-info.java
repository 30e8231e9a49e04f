/**
 * The REST resources, the files that they render, and the endpoints for health and metrics. Start at {@link
 * io.meander.web.resource.StreamsResource}, or for downloads at {@link io.meander.web.resource.ResultsResource}.
 */
@NullMarked
package io.meander.web.resource;

import org.jspecify.annotations.NullMarked;
