/**
 * What the launcher and the bundles {@code commands} and {@code shell} ask of each other. The framework exports it. It
 * is not for plugins, and may change in any release.
 */
@NullMarked
package org.undercroft.host;

import org.jspecify.annotations.NullMarked;
