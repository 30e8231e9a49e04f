@NullMarked
package io.meander.format.image;

import org.jspecify.annotations.NullMarked;
