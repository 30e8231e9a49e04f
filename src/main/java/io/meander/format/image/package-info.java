/** Decodes images, and encodes PNG and PNM. Start at {@link ImageDecoder}, whose helpers guard or correct ImageIO. */
@NullMarked
package io.meander.format.image;

import org.jspecify.annotations.NullMarked;
