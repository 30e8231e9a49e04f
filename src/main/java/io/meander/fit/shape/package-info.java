@NullMarked
package io.meander.fit.shape;

import org.jspecify.annotations.NullMarked;
