@NullMarked
package io.meander.format.drawing;

import org.jspecify.annotations.NullMarked;
