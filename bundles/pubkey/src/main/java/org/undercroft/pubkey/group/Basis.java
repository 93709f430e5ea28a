package org.undercroft.pubkey.group;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** How field elements are written in keys and messages, as against the plain form in which they are computed. */
sealed interface Basis {
    BigInteger toPlain(BigInteger written);

    BigInteger toWritten(BigInteger plain);

    /** Residues, or polynomials. */
    record Plain() implements Basis {
        @Override
        public BigInteger toPlain(BigInteger written) {
            return written;
        }

        @Override
        public BigInteger toWritten(BigInteger plain) {
            return plain;
        }
    }

    /**
     * Sums of an element's repeated squares. As in FIPS 186, the highest bit stands for the element itself.
     *
     * @param plainBits the plain form of each written bit
     * @param writtenBits the written form of each plain bit
     */
    record Normal(List<BigInteger> plainBits, List<BigInteger> writtenBits) implements Basis {
        /** Empty if the squares of {@code beta} do not span the field. */
        static Optional<Basis> of(BigInteger beta, BigInteger modulus) {
            List<BigInteger> squares = Stream.iterate(beta, element -> BinaryPolynomials.square(element, modulus))
                    .limit(BinaryPolynomials.degree(modulus))
                    .toList()
                    .reversed();
            return invert(squares).map(inverse -> new Normal(squares, inverse));
        }

        @Override
        public BigInteger toPlain(BigInteger written) {
            return transform(plainBits, written);
        }

        @Override
        public BigInteger toWritten(BigInteger plain) {
            return transform(writtenBits, plain);
        }

        private static BigInteger transform(List<BigInteger> matrix, BigInteger vector) {
            BigInteger sum = BigInteger.ZERO;
            for (int bit = 0; bit < matrix.size(); bit++) {
                if (vector.testBit(bit)) {
                    sum = sum.xor(matrix.get(bit));
                }
            }
            return sum;
        }

        /** Gauss-Jordan elimination, with the identity matrix riding in each row's high bits. */
        private static Optional<List<BigInteger>> invert(List<BigInteger> matrix) {
            int size = matrix.size();
            List<BigInteger> rows = new ArrayList<>();
            for (BigInteger row : matrix) {
                rows.add(row.setBit(size + rows.size()));
            }
            for (int column = 0; column < size; column++) {
                int pivot = column;
                while (pivot < size && !rows.get(pivot).testBit(column)) {
                    pivot++;
                }
                if (pivot == size) {
                    return Optional.empty();
                }
                Collections.swap(rows, column, pivot);
                for (int row = 0; row < size; row++) {
                    if (row != column && rows.get(row).testBit(column)) {
                        rows.set(row, rows.get(row).xor(rows.get(column)));
                    }
                }
            }
            return Optional.of(rows.stream().map(row -> row.shiftRight(size)).toList());
        }
    }
}
