/** Writes a patrol's route as a table, a GPS track, a mission or a map. A new format starts at {@link RouteFormat}. */
@NullMarked
package io.meander.format.route;

import org.jspecify.annotations.NullMarked;
