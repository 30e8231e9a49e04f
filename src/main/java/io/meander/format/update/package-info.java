@NullMarked
package io.meander.format.update;

import org.jspecify.annotations.NullMarked;
