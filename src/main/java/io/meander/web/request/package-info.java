@NullMarked
package io.meander.web.request;

import org.jspecify.annotations.NullMarked;
