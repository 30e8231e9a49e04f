/**
 * The HTTP side of the service. It serves what the stream packages have committed, and changes streams only by sending
 * updates through Kafka. Start at {@code resource} for the REST routes and at {@code socket} for the WebSocket. This
 * package holds what they share: error responses, and the reading of requests. The studio page and the OpenAPI
 * description are static files in the resources.
 */
@NullMarked
package io.meander.web;

import org.jspecify.annotations.NullMarked;
