/**
 * The HTTP side of the service. It shows what the stream package has committed, and changes streams only by sending
 * updates through Kafka. The page that uses these routes, and their description in OpenAPI, are in the resources.
 */
@NullMarked
package io.meander.web;

import org.jspecify.annotations.NullMarked;
