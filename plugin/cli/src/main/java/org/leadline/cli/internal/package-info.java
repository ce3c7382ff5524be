/** What another front needs to borrow the command line. */
@org.jspecify.annotations.NullMarked
package org.leadline.cli.internal;
