/** Points as the products take them. Not API. */
@org.jspecify.annotations.NullMarked
package org.leadline.products.internal;
