@NullMarked
package io.meander.stream.subscription;

import org.jspecify.annotations.NullMarked;
