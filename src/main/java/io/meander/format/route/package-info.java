@NullMarked
package io.meander.format.route;

import org.jspecify.annotations.NullMarked;
