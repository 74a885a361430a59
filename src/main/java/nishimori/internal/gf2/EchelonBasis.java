package nishimori.internal.gf2;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gaussian elimination over GF(2), one vector at a time: a basis of the span of all that were added.
 *
 * <p>The <em>pivot</em> of a basis vector is the index of its first one, and no basis vector holds the pivot of an
 * earlier one. So every vector is, in just one way, a sum of basis vectors and a <em>rest</em> that holds no pivot. Basis
 * vectors never change, and coordinates keep their meaning as the basis grows. Threads may share a basis that none adds to.
 */
public final class EchelonBasis {
    private final List<BitVector> vectors = new ArrayList<>();

    /** The pivots in ascending order, and the number of the vector that has each. */
    private int[] pivots = new int[4];

    private int[] owners = new int[4];

    public int rank() {
        return vectors.size();
    }

    /** A basis vector, numbered in the order of their arrival. Do not change it. */
    public BitVector vector(int number) {
        return vectors.get(number);
    }

    public int pivot(int number) {
        return vectors.get(number).nextOne(0);
    }

    /** Grows to span a vector, and tells whether that took a new basis vector: its rest. The argument is left as it is. */
    public boolean add(BitVector vector) {
        BitVector rest = vector.copy();
        reduce(rest);
        if (rest.isZero()) {
            return false;
        }
        int rank = rank();
        if (rank == pivots.length) {
            pivots = Arrays.copyOf(pivots, 2 * rank);
            owners = Arrays.copyOf(owners, 2 * rank);
        }
        int pivot = rest.nextOne(0);
        int slot = ~Arrays.binarySearch(pivots, 0, rank, pivot);
        System.arraycopy(pivots, slot, pivots, slot + 1, rank - slot);
        System.arraycopy(owners, slot, owners, slot + 1, rank - slot);
        pivots[slot] = pivot;
        owners[slot] = rank;
        vectors.add(rest.copy());
        return true;
    }

    /** Turns a vector into its rest, which is zero exactly if the basis spans it. */
    public void reduce(BitVector vector) {
        reduce(vector, null);
    }

    /** Turns a vector into its rest, and returns its coordinates: the numbers of the basis vectors that were taken off. */
    public BitVector split(BitVector vector) {
        BitVector coordinates = new BitVector();
        reduce(vector, coordinates);
        return coordinates;
    }

    /** The sum of the basis vectors with these numbers. */
    public BitVector sum(BitVector coordinates) {
        BitVector sum = new BitVector();
        for (int number : coordinates.ones()) {
            sum.xor(vectors.get(number));
        }
        return sum;
    }

    /** A basis vector changes nothing below its pivot, so one pass upwards clears every pivot. */
    private void reduce(BitVector vector, @Nullable BitVector coordinates) {
        int slot = 0;
        int index = vector.nextOne(0);
        while (index >= 0 && slot < rank()) {
            if (pivots[slot] < index) {
                int found = Arrays.binarySearch(pivots, slot, rank(), index);
                slot = found >= 0 ? found : ~found;
                continue;
            }
            if (pivots[slot] == index) {
                vector.xor(vectors.get(owners[slot]));
                if (coordinates != null) {
                    coordinates.flip(owners[slot]);
                }
            }
            index = vector.nextOne(pivots[slot]);
        }
    }
}
