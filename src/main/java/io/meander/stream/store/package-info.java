@NullMarked
package io.meander.stream.store;

import org.jspecify.annotations.NullMarked;
