package org.undercroft.support;

/** The switch for the kernel's segmentation and checksum offloads, in case a driver mishandles them. */
public final class Offloads {
    private Offloads() {}

    public static boolean wanted() {
        return !Boolean.getBoolean("undercroft.offload.disabled");
    }
}
