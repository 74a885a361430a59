package nishimori.internal.gf2;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EliminationTest {
    /** Spreads a few indices over several words. */
    private static final int STRIDE = 23;

    private final Random random = new Random(1);

    @Test
    void aVectorBehavesAsABitSetDoes() {
        BitVector vector = new BitVector();
        BitSet plain = new BitSet();
        for (int step = 0; step < 5000; step++) {
            BitVector other = step % 7 == 0 ? vector : randomVector(12);
            onesOf(other).forEach(plain::flip);
            if (step % 2 == 0) {
                vector.xor(other);
            } else {
                onesOf(other).forEach(vector::flip);
            }
            int index = random.nextInt(13 * STRIDE);
            assertArrayEquals(plain.stream().toArray(), vector.ones());
            assertEquals(plain.nextSetBit(index), vector.nextOne(index));
            assertEquals(plain.get(index), vector.get(index));
            assertEquals(plain.isEmpty(), vector.isZero());
            assertEquals(plain.isEmpty() ? 0 : plain.toLongArray()[0], vector.mask());
        }
    }

    @Test
    void everyVectorIsASumOfBasisVectorsAndARestWithoutPivots() {
        for (int trial = 0; trial < 300; trial++) {
            EchelonBasis basis = new EchelonBasis();
            randomVectors(random.nextInt(9), 10).forEach(basis::add);
            BitVector vector = randomVector(10);
            BitVector rest = vector.copy();
            BitVector sum = basis.sum(basis.split(rest));
            sum.xor(rest);
            assertEquals(vector, sum);
            for (int i = 0; i < basis.rank(); i++) {
                assertFalse(rest.get(basis.pivot(i)));
            }
        }
    }

    @Test
    void rankKernelAndSolutionsAgreeWithEnumeration() {
        for (int trial = 0; trial < 300; trial++) {
            List<BitVector> columns = randomVectors(random.nextInt(9), 6);
            Set<BitVector> image = new HashSet<>();
            for (int x = 0; x < 1 << columns.size(); x++) {
                image.add(times(columns, BitVector.ofMask(x)));
            }
            LinearSystem system = new LinearSystem(6 * STRIDE, columns);
            assertEquals(image.size(), 1 << system.rank());
            assertEquals(columns.size() - system.rank(), new LinearSystem(columns.size(), system.kernel()).rank());
            system.kernel().forEach(x -> assertTrue(times(columns, x).isZero()));
            BitVector b = randomVector(6);
            assertEquals(Optional.of(b).filter(image::contains), system.solve(b).map(x -> times(columns, x)));
        }
    }

    @Test
    void theChecksOfARepetitionCodeLeaveOneCodeword() {
        List<BitVector> checks = List.of(BitVector.of(0, 1), BitVector.of(1, 2), BitVector.of(0, 2));
        assertEquals(
                List.of(BitVector.of(0, 1, 2)), LinearSystem.ofRows(3, checks).kernel());
    }

    private static IntStream onesOf(BitVector vector) {
        return IntStream.of(vector.ones());
    }

    private static BitVector times(List<BitVector> columns, BitVector x) {
        BitVector sum = new BitVector();
        onesOf(x).forEach(column -> sum.xor(columns.get(column)));
        return sum;
    }

    private List<BitVector> randomVectors(int count, int length) {
        return Stream.generate(() -> randomVector(length)).limit(count).toList();
    }

    private BitVector randomVector(int length) {
        return BitVector.of(
                random.ints(random.nextInt(6), 0, length).map(i -> STRIDE * i).toArray());
    }
}
