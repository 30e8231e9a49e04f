@NullMarked
package io.meander.patrol.planning;

import org.jspecify.annotations.NullMarked;
