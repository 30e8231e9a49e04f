@NullMarked
package io.meander.patrol.airspace;

import org.jspecify.annotations.NullMarked;
