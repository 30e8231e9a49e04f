/**
 * Decodes image files into pictures, and encodes PNG and PNM. Start at {@link ImageDecoder}. The other classes guard or
 * correct the decoders of ImageIO and TwelveMonkeys.
 */
@NullMarked
package io.meander.format.image;

import org.jspecify.annotations.NullMarked;
