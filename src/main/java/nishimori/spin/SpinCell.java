package nishimori.spin;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import nishimori.model.internal.code.UnitCell;

/**
 * The spins at one site of a periodic code, each as the errors that it toggles. They are the generators of harmless
 * errors: the checks, and with noisy measurements the loops in time.
 *
 * @param dimensions time included, as the last
 * @param cells a site's qubits, and then its measurements, each of which uses only its first bit
 */
record SpinCell(int dimensions, List<Cell> cells, List<List<Term>> spins) {
    /** A displacement by whole sites. */
    record Offset(int x, int y, int z) {
        static final Offset NONE = new Offset(0, 0, 0);

        static Offset of(List<Integer> steps) {
            return new Offset(steps.get(0), steps.size() > 1 ? steps.get(1) : 0, steps.size() > 2 ? steps.get(2) : 0);
        }

        static Offset along(int axis, int steps) {
            return new Offset(axis == 0 ? steps : 0, axis == 1 ? steps : 0, axis == 2 ? steps : 0);
        }

        /** Where a site lies on a lattice of this size. */
        static Offset ofSite(int site, int size) {
            return new Offset(site % size, site / size % size, site / size / size);
        }

        int get(int axis) {
            return axis == 0 ? x : axis == 1 ? y : z;
        }

        Offset plus(Offset other) {
            return new Offset(x + other.x, y + other.y, z + other.z);
        }

        Offset reversed() {
            return new Offset(-x, -y, -z);
        }

        /** The site that this wraps to on a lattice of this size. */
        int site(int size) {
            return Math.floorMod(x, size) + size * (Math.floorMod(y, size) + size * Math.floorMod(z, size));
        }
    }

    /** The bits that a spin toggles in one cell of the site that lies so far from its own. */
    record Term(int cell, Offset offset, int bits) {}

    /**
     * The spins of a code.
     *
     * @param errors the bits of the errors that occur. If only X or only Z does, no check may mix the two.
     */
    static SpinCell of(UnitCell code, int errors, boolean noisyMeasurements) {
        int dimensions = code.dimensions();
        int qubits = code.qubits().size();
        List<List<Term>> checks = checks(code);
        List<Cell> cells = new ArrayList<>();
        for (int qubit = 0; qubit < qubits; qubit++) {
            cells.add(code.isHorizontal(qubit) ? Cell.H : Cell.V);
        }
        List<List<Term>> spins = new ArrayList<>();
        for (List<Term> check : checks) {
            if (check.stream().allMatch(term -> (term.bits & ~errors) == 0)) {
                spins.add(check.stream()
                        .map(term -> new Term(term.cell, term.offset, stored(term.bits, errors)))
                        .toList());
            }
        }
        if (!noisyMeasurements) {
            return new SpinCell(dimensions, List.copyOf(cells), List.copyOf(spins));
        }
        List<List<Term>> measured = checks.stream()
                .filter(check -> check.stream().anyMatch(term -> (exchanged(term.bits) & errors) != 0))
                .toList();
        cells.addAll(Collections.nCopies(measured.size(), Cell.MEASUREMENTS));
        for (int error = 1; error <= 2; error++) {
            for (int qubit = 0; qubit < qubits && (error & errors) != 0; qubit++) {
                // An error that is undone a round later goes unseen if each check that it flips is misread in between.
                List<Term> loop = new ArrayList<>(List.of(
                        new Term(qubit, Offset.NONE, stored(error, errors)),
                        new Term(qubit, Offset.along(dimensions, 1), stored(error, errors))));
                for (int check = 0; check < measured.size(); check++) {
                    for (Term term : measured.get(check)) {
                        if (term.cell == qubit && (exchanged(term.bits) & error) != 0) {
                            loop.add(new Term(qubits + check, term.offset.reversed(), 1));
                        }
                    }
                }
                spins.add(List.copyOf(loop));
            }
        }
        return new SpinCell(dimensions + 1, List.copyOf(cells), List.copyOf(spins));
    }

    /** The sites of a lattice of this size. */
    int sites(int size) {
        return Math.multiplyExact(size * size, dimensions == 3 ? size : 1);
    }

    /** The bits that some of these spins toggle, each as {@code 2 × cell + bit}. */
    Set<Integer> bitsOf(List<Integer> kinds) {
        return kinds.stream()
                .flatMap(spin -> spins.get(spin).stream())
                .flatMap(term -> IntStream.range(0, 2)
                        .filter(bit -> (term.bits >> bit & 1) != 0)
                        .mapToObj(bit -> 2 * term.cell + bit))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The kinds of spin, in parts that toggle no bit in common. In a CSS code these are the X and the Z sector. */
    List<List<Integer>> parts() {
        List<List<Integer>> parts = new ArrayList<>();
        for (int spin = 0; spin < spins.size(); spin++) {
            Set<Integer> own = bitsOf(List.of(spin));
            List<List<Integer>> met = parts.stream()
                    .filter(part -> !Collections.disjoint(own, bitsOf(part)))
                    .toList();
            Set<Integer> joined = new TreeSet<>(List.of(spin));
            met.forEach(joined::addAll);
            parts.removeAll(met);
            parts.add(List.copyOf(joined));
        }
        parts.sort((a, b) -> Integer.compare(
                bitsOf(a).iterator().next() % 2, bitsOf(b).iterator().next() % 2));
        return parts;
    }

    /** Whether a lattice of this size is large enough that no spin meets one cell twice. */
    boolean fits(int size) {
        return spins.stream().allMatch(terms -> {
            Set<List<Integer>> met = new HashSet<>();
            return terms.stream().allMatch(term -> met.add(List.of(term.cell, term.offset.site(size))));
        });
    }

    /** Whether exchanging X and Z on every qubit turns the checks into each other, as in a colour code. */
    static boolean isSelfDual(UnitCell code) {
        List<List<Term>> checks = checks(code);
        Set<Set<Term>> all = checks.stream().map(Set::copyOf).collect(Collectors.toSet());
        return checks.stream()
                .allMatch(check -> all.contains(check.stream()
                        .map(term -> new Term(term.cell, term.offset, exchanged(term.bits)))
                        .collect(Collectors.toSet())));
    }

    /** Whether no check mixes X and Z. */
    static boolean isCss(UnitCell code) {
        return checks(code).stream()
                .allMatch(check -> check.stream().allMatch(term -> term.bits == 1)
                        || check.stream().allMatch(term -> term.bits == 2));
    }

    /** Each check by the bits of its Paulis: 1 for X, 2 for Z and 3 for Y. */
    private static List<List<Term>> checks(UnitCell code) {
        return code.checks().stream()
                .map(check -> check.factors().stream()
                        .map(factor -> new Term(
                                factor.qubit(),
                                Offset.of(factor.offset()),
                                (factor.x() ? 1 : 0) | (factor.z() ? 2 : 0)))
                        .toList())
                .toList();
    }

    private static int exchanged(int bits) {
        return bits >> 1 | (bits & 1) << 1;
    }

    /** A lone sector has the first bit, whichever it is. */
    private static int stored(int bits, int errors) {
        return errors == 3 ? bits : 1;
    }
}
