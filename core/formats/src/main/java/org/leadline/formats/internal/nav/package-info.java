/** Navigation logs and pose tables. */
@org.jspecify.annotations.NullMarked
package org.leadline.formats.internal.nav;
