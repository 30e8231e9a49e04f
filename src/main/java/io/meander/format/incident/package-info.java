@NullMarked
package io.meander.format.incident;

import org.jspecify.annotations.NullMarked;
