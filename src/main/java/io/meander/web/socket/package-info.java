@NullMarked
package io.meander.web.socket;

import org.jspecify.annotations.NullMarked;
