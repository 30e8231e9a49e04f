@NullMarked
package io.meander.patrol.demand;

import org.jspecify.annotations.NullMarked;
