@NullMarked
package io.meander.engine;

import org.jspecify.annotations.NullMarked;
