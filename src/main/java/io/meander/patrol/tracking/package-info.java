@NullMarked
package io.meander.patrol.tracking;

import org.jspecify.annotations.NullMarked;
