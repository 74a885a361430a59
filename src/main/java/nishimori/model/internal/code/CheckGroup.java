package nishimori.model.internal.code;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import nishimori.input.InputException;
import nishimori.internal.gf2.BitVector;
import nishimori.internal.gf2.EchelonBasis;
import nishimori.model.internal.code.QuantumCode.PauliProduct;

/**
 * The group that some Pauli products generate, from which a code's stabilizers and logical operators follow.
 *
 * <p>A product on n qubits is a vector of 2n bits, its X part and then its Z part. Those that commute with a generator
 * are orthogonal to it with its halves exchanged, so the centralizer is the kernel of those rows. The stabilizers are the
 * group's own elements in that kernel, and the logical operators are the kernel modulo the stabilizers. Where generators
 * anticommute they are the gauge operators of a subsystem code, and the result is its bare logical operators.
 *
 * <p>Elimination never mixes the halves of a CSS code, so each of its results is of X alone or of Z alone.
 */
public final class CheckGroup {
    /** Each logical operator may act on most of the qubits, so their number bounds the memory. */
    private static final int MAX_LOGICAL_QUBITS = 2000;

    /** Two generators that anticommute, by their positions. */
    public record Clash(int first, int second) {}

    private final int qubits;
    private final List<PauliProduct> generators;

    /** For each bit of a product's vector, the generators that anticommute with that X or Z. */
    private final BitVector[] anticommuting;

    public CheckGroup(int qubits, List<PauliProduct> generators) {
        this.qubits = qubits;
        this.generators = generators;
        anticommuting = new BitVector[2 * qubits];
        Arrays.setAll(anticommuting, bit -> new BitVector());
        for (int i = 0; i < generators.size(); i++) {
            for (int bit : exchanged(generators.get(i)).ones()) {
                anticommuting[bit].flip(i);
            }
        }
    }

    /** The first pair of generators that do not commute. */
    public Optional<Clash> firstClash() {
        for (int i = 0; i < generators.size(); i++) {
            BitVector others = syndrome(generators.get(i));
            if (!others.isZero()) {
                return Optional.of(new Clash(i, others.nextOne(0)));
            }
        }
        return Optional.empty();
    }

    /** The generators that commute with all others, in their order, and then as many products as complete the centre. */
    public List<PauliProduct> stabilizers() {
        List<PauliProduct> stabilizers = new ArrayList<>();
        List<BitVector> products = new ArrayList<>();
        // Each row is a syndrome and then its product, so a row whose syndrome cancels leaves a stabilizer.
        int shift = generators.size();
        EchelonBasis rows = new EchelonBasis();
        for (PauliProduct generator : generators) {
            BitVector row = syndrome(generator);
            if (row.isZero()) {
                stabilizers.add(generator);
                continue;
            }
            row.xor(shifted(vector(generator), shift));
            rows.reduce(row);
            if (row.nextOne(0) >= shift) {
                products.add(shifted(row, -shift));
            } else {
                rows.add(row);
            }
        }
        if (!products.isEmpty()) {
            EchelonBasis known = new EchelonBasis();
            stabilizers.forEach(stabilizer -> known.add(vector(stabilizer)));
            products.stream().filter(known::add).map(this::product).forEach(stabilizers::add);
        }
        return stabilizers;
    }

    /**
     * Two independent logical operators for each logical qubit. As many as possible are of X alone, and they come last:
     * no bit flip can change them.
     */
    public List<PauliProduct> logicals(List<PauliProduct> stabilizers) {
        EchelonBasis constraints = new EchelonBasis();
        generators.forEach(generator -> constraints.add(exchanged(generator)));
        int[] lastPivotFirst = IntStream.range(0, constraints.rank())
                .boxed()
                .sorted(Comparator.comparingInt(constraints::pivot).reversed())
                .mapToInt(Integer::intValue)
                .toArray();
        BitSet taken = new BitSet();
        Arrays.stream(lastPivotFirst).forEach(row -> taken.set(constraints.pivot(row)));

        // A vector of the kernel is fixed by its bits outside the pivots. The stabilizers use up the highest of those
        // that they can, which leaves the lowest, in the X half, to the logical operators.
        int last = 2 * qubits - 1;
        EchelonBasis trivial = new EchelonBasis();
        for (PauliProduct stabilizer : stabilizers) {
            trivial.add(BitVector.of(Arrays.stream(vector(stabilizer).ones())
                    .filter(bit -> !taken.get(bit))
                    .map(bit -> last - bit)
                    .sorted()
                    .toArray()));
        }
        IntStream.range(0, trivial.rank()).forEach(row -> taken.set(last - trivial.pivot(row)));

        int logicalQubits = qubits - taken.cardinality() / 2;
        if (logicalQubits > MAX_LOGICAL_QUBITS) {
            throw new InputException(
                    "A code of " + qubits + " qubits has " + logicalQubits + " logical ones, and the limit is "
                            + MAX_LOGICAL_QUBITS + ". Check that no checks are missing, or use a smaller code.");
        }
        List<PauliProduct> logicals = new ArrayList<>();
        for (int free = taken.previousClearBit(last); free >= 0; free = taken.previousClearBit(free - 1)) {
            logicals.add(product(kernelVector(free, constraints, lastPivotFirst)));
        }
        return logicals;
    }

    /** Back-substitution: each row, from the last pivot down, sets its pivot so as to be satisfied. */
    private static BitVector kernelVector(int free, EchelonBasis constraints, int[] lastPivotFirst) {
        BitVector solution = BitVector.of(free);
        for (int row : lastPivotFirst) {
            if (constraints.vector(row).dot(solution)) {
                solution.flip(constraints.pivot(row));
            }
        }
        return solution;
    }

    private BitVector syndrome(PauliProduct product) {
        BitVector syndrome = new BitVector();
        for (int bit : vector(product).ones()) {
            syndrome.xor(anticommuting[bit]);
        }
        return syndrome;
    }

    private BitVector vector(PauliProduct product) {
        BitVector vector = BitVector.of(product.x());
        vector.xor(shifted(BitVector.of(product.z()), qubits));
        return vector;
    }

    private BitVector exchanged(PauliProduct product) {
        return vector(new PauliProduct(product.z(), product.x()));
    }

    private PauliProduct product(BitVector vector) {
        int[] bits = vector.ones();
        return new PauliProduct(
                Arrays.stream(bits).filter(bit -> bit < qubits).toArray(),
                Arrays.stream(bits)
                        .filter(bit -> bit >= qubits)
                        .map(bit -> bit - qubits)
                        .toArray());
    }

    private static BitVector shifted(BitVector vector, int shift) {
        return BitVector.of(Arrays.stream(vector.ones()).map(bit -> bit + shift).toArray());
    }
}
