@NullMarked
package io.meander.format.message;

import org.jspecify.annotations.NullMarked;
