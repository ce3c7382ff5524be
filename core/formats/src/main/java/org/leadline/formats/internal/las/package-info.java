/** ASPRS LAS, versions 1.0 to 1.4. */
@org.jspecify.annotations.NullMarked
package org.leadline.formats.internal.las;
