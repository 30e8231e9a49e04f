@NullMarked
package io.meander.fit.sampling;

import org.jspecify.annotations.NullMarked;
