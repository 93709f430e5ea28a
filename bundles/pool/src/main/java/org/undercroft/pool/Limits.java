package org.undercroft.pool;

/** Checks requests, so that the allocators' arithmetic cannot overflow. Each method returns the value that it passed. */
final class Limits {
    private static final long LARGEST = 1L << 30;

    private Limits() {}

    static long size(long size) {
        if (size < 0 || size > LARGEST) {
            throw new IllegalArgumentException("a block holds from 0 bytes to 1 GiB, not " + size);
        }
        return size;
    }

    static long alignment(long alignment) {
        if (alignment <= 0 || alignment > LARGEST || (alignment & (alignment - 1)) != 0) {
            throw new IllegalArgumentException("an alignment is a power of two up to 1 GiB, not " + alignment);
        }
        return alignment;
    }

    static long product(long count, long size) {
        if (count < 0 || size < 0 || (size > 0 && count > LARGEST / size)) {
            throw new IllegalArgumentException(
                    "a block holds from 0 bytes to 1 GiB, not " + count + " elements of " + size);
        }
        return count * size;
    }
}
