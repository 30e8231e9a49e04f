@NullMarked
package io.meander.fit.constraint;

import org.jspecify.annotations.NullMarked;
