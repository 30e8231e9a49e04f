@NullMarked
package io.meander.patrol.geometry;

import org.jspecify.annotations.NullMarked;
