@NullMarked
package io.meander.stream.publisher;

import org.jspecify.annotations.NullMarked;
