package nishimori.spin;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import nishimori.internal.gf2.BitVector;
import nishimori.internal.gf2.LinearSystem;
import nishimori.spin.SpinCell.Offset;
import nishimori.spin.SpinCell.Term;

/**
 * The symmetries of some kinds of spin on a small torus: the sets of spins whose flips together change no error. The
 * <em>charge</em> of a product of spins lists the symmetries of a basis that reverse it.
 */
final class Symmetries {
    /** Local symmetries are looked for in a box this many sites wide. */
    private static final int BOX = 4;

    private final int size;
    private final int kinds;
    private final int count;
    private final List<BitVector> charges = new ArrayList<>();

    Symmetries(SpinCell cell, List<Integer> part, int size) {
        this.size = size;
        kinds = part.size();
        List<BitVector> basis = kernel(cell, part, size, place -> Offset.ofSite(place.site(size), size));
        count = basis.size();
        for (int spin = 0; spin < cell.sites(size) * kinds; spin++) {
            charges.add(new BitVector());
        }
        for (int symmetry = 0; symmetry < count; symmetry++) {
            for (int spin : basis.get(symmetry).ones()) {
                charges.get(spin).flip(symmetry);
            }
        }
    }

    /** Whether some symmetry flips only a few neighbouring spins, as in a gauge model. */
    static boolean areLocal(SpinCell cell, List<Integer> part) {
        return !kernel(cell, part, BOX, place -> place).isEmpty();
    }

    /** The number of independent symmetries. */
    int count() {
        return count;
    }

    /**
     * The charge of one spin, or of the line of its kind that passes through it.
     *
     * @param kind its place in the part
     * @param axis the direction of the line, or {@link OrderParameter#NO_AXIS}
     */
    BitVector charge(int kind, Offset place, int axis) {
        BitVector charge = new BitVector();
        for (int step = 0; step < (axis == OrderParameter.NO_AXIS ? 1 : size); step++) {
            charge.xor(charges.get(place.plus(Offset.along(axis, step)).site(size) * kinds + kind));
        }
        return charge;
    }

    private static List<BitVector> kernel(SpinCell cell, List<Integer> part, int size, UnaryOperator<Offset> wrap) {
        Map<Term, Integer> rows = new HashMap<>();
        List<BitVector> columns = new ArrayList<>();
        for (int site = 0; site < cell.sites(size); site++) {
            for (int spin : part) {
                BitVector column = new BitVector();
                for (Term term : cell.spins().get(spin)) {
                    Offset place = wrap.apply(Offset.ofSite(site, size).plus(term.offset()));
                    for (int bit = 1; bit <= 2; bit++) {
                        if ((term.bits() & bit) != 0) {
                            column.flip(rows.computeIfAbsent(new Term(term.cell(), place, bit), unused -> rows.size()));
                        }
                    }
                }
                columns.add(column);
            }
        }
        return new LinearSystem(rows.size(), columns).kernel();
    }
}
