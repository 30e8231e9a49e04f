@NullMarked
package io.meander.stream.runtime;

import org.jspecify.annotations.NullMarked;
