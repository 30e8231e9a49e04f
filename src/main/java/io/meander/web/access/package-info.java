/**
 * Decides who may use the service: the bearer token, and the defences against other web sites. Start at {@link
 * io.meander.web.access.AccessFilter}.
 */
@NullMarked
package io.meander.web.access;

import org.jspecify.annotations.NullMarked;
