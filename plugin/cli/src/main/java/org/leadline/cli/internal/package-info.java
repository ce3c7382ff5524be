/** What another front needs to borrow the command line. */
@NullMarked
package org.leadline.cli.internal;

import org.jspecify.annotations.NullMarked;
