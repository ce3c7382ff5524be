/** A dive with every error at once. It is made from the physics, and shares no model with the estimators that it tests. */
@org.jspecify.annotations.NullMarked
package org.leadline.methods.internal.simulate.dive;
