@NullMarked
package io.meander.stream.consumer;

import org.jspecify.annotations.NullMarked;
