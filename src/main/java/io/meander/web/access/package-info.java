@NullMarked
package io.meander.web.access;

import org.jspecify.annotations.NullMarked;
