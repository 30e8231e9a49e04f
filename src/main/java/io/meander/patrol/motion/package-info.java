@NullMarked
package io.meander.patrol.motion;

import org.jspecify.annotations.NullMarked;
