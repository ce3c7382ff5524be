/** What a front supplies to run tools on many machines. */
@NullMarked
package org.leadline.tools.internal.cluster;

import org.jspecify.annotations.NullMarked;
