/**
 * TCP offload. The kernel and the tunnel exchange frames of up to 64 KiB, while the wire carries ordinary packets, so
 * one system call and one trip through the kernel's TCP serve dozens of them.
 */
@NullMarked
package org.undercroft.tunnels.offload;

import org.jspecify.annotations.NullMarked;
