@NullMarked
package io.meander.format.text;

import org.jspecify.annotations.NullMarked;
