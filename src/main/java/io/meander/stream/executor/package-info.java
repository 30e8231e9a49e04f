@NullMarked
package io.meander.stream.executor;

import org.jspecify.annotations.NullMarked;
