/** Points as the products take them. Not API. */
@NullMarked
package org.leadline.products.internal;

import org.jspecify.annotations.NullMarked;
