/** Decides who may use the service, by bearer token, host and origin. Start at {@code AccessFilter}. */
@NullMarked
package io.meander.web.access;

import org.jspecify.annotations.NullMarked;
