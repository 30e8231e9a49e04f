/**
 * Writes a patrol's route as a file: a table, a GPS track, a mission or a map. Start at {@link RouteFormat}, where a
 * new format is added.
 */
@NullMarked
package io.meander.format.route;

import org.jspecify.annotations.NullMarked;
