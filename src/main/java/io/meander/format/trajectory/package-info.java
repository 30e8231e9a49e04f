@NullMarked
package io.meander.format.trajectory;

import org.jspecify.annotations.NullMarked;
