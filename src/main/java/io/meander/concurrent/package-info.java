@NullMarked
package io.meander.concurrent;

import org.jspecify.annotations.NullMarked;
