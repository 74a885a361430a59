package nishimori.decode.internal.osd;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import nishimori.decode.internal.primitives.IntList;
import nishimori.internal.gf2.BitVector;
import nishimori.internal.gf2.LinearSystem;
import org.junit.jupiter.api.Test;

class DenseEliminationTest {
    private final Random random = new Random(1);

    @Test
    void itSolvesAsTheGeneralEliminationDoes() {
        for (int trial = 0; trial < 200; trial++) {
            int rows = 1 + random.nextInt(140);
            DenseElimination dense = new DenseElimination(rows);
            dense.reset();
            List<BitVector> columns = new ArrayList<>();
            int[] columnOfPivot = new int[rows];
            for (int column = 0; column < 2 * rows; column++) {
                columns.add(randomVector(rows));
                int pivot = dense.addColumn(ones(columns.get(column)));
                if (pivot >= 0) {
                    columnOfPivot[pivot] = column;
                }
            }
            BitVector target = randomVector(rows);
            long[] reduced = dense.newVector();
            dense.reduce(ones(target), reduced);
            Optional<BitVector> solution = Optional.of(BitSet.valueOf(reduced))
                    .filter(pivots -> dense.freeRow(reduced) < 0)
                    .map(pivots -> BitVector.of(
                            pivots.stream().map(row -> columnOfPivot[row]).toArray()));
            assertEquals(new LinearSystem(rows, columns).solve(target), solution);
        }
    }

    private BitVector randomVector(int rows) {
        return BitVector.of(random.ints(random.nextInt(5), 0, rows).toArray());
    }

    private static IntList ones(BitVector vector) {
        IntList ones = new IntList();
        Arrays.stream(vector.ones()).forEach(ones::add);
        return ones;
    }
}
