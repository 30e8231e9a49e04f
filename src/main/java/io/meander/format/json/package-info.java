@NullMarked
package io.meander.format.json;

import org.jspecify.annotations.NullMarked;
