@NullMarked
package io.meander.fit.descent;

import org.jspecify.annotations.NullMarked;
