@NullMarked
package io.meander.fit.support;

import org.jspecify.annotations.NullMarked;
