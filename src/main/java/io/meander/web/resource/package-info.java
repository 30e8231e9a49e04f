@NullMarked
package io.meander.web.resource;

import org.jspecify.annotations.NullMarked;
