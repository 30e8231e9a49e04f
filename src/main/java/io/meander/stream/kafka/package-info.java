@NullMarked
package io.meander.stream.kafka;

import org.jspecify.annotations.NullMarked;
