/** What every kind of observation has in common. Each kind has a package below this one. */
@org.jspecify.annotations.NullMarked
package org.leadline.adjust.internal.observe;
