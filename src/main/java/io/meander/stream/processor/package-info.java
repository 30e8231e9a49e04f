@NullMarked
package io.meander.stream.processor;

import org.jspecify.annotations.NullMarked;
