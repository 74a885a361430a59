package nishimori.spin;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import nishimori.internal.gf2.BitVector;
import nishimori.internal.gf2.LinearSystem;
import nishimori.spin.SpinCell.Offset;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * The order parameter of one sector, derived from its {@link Symmetries}.
 *
 * <p>It is the mean of many products of spins that all have one charge, which is not zero. Every symmetry then reverses
 * all of them or none, so |m| depends on the error alone, and m vanishes unless a symmetry is broken. Single spins are
 * tried first, which gives the magnetisation of the whole lattice or of its largest sublattice. Local symmetries give
 * each spin a charge of its own, and then Polyakov lines around the torus are tried.
 *
 * <p>Products serve only if their charges repeat with a short period, however large the torus. That rules out chains,
 * and the fractal and planar symmetries of fracton codes.
 *
 * @param axis the direction of the Polyakov lines, or {@link #NO_AXIS} for a magnetisation
 * @param period what the size must be a multiple of, for the torus to have all symmetries
 * @param products those within one period. Each stands for the lines through its factors, where there is an axis.
 * @param freedom the independent spins of a site
 */
record OrderParameter(int axis, int period, List<List<SpinFactor>> products, double freedom) {
    static final int NO_AXIS = -1;

    /** The largest torus that is examined in the plane and in space. A period must fit into it twice. */
    private static final int LARGEST_PLANAR = 24;

    private static final int LARGEST_SPATIAL = 6;

    /** A Polyakov line may wander over this many sites in each direction across it. */
    private static final int WANDER = 3;

    /** A spin of one kind at one place. */
    record SpinFactor(int spin, Offset place) {}

    /** The order parameter of these kinds of spin, if they have one. */
    static Optional<OrderParameter> find(SpinCell cell, List<Integer> part) {
        ProductSearch search = new ProductSearch(cell, part);
        Optional<OrderParameter> found = search.straight(NO_AXIS);
        if (found.isEmpty() && cell.dimensions() == 3 && Symmetries.areLocal(cell, part)) {
            // Time comes first, since lines along it exist whatever the cell.
            for (int axis : new int[] {2, 1, 0}) {
                found = found.or(() -> search.straight(axis));
            }
            for (int axis : new int[] {2, 1, 0}) {
                found = found.or(() -> search.wandering(axis));
            }
        }
        return found;
    }

    /** Its lines on a lattice whose size is a multiple of the period. */
    OrderLines lines(SpinCell cell, int size) {
        int[] across = across(cell, axis);
        List<int[]> lines = new ArrayList<>();
        List<Offset> places = new ArrayList<>();
        for (Offset repeat : places(cell, size / period, axis)) {
            Offset corner = new Offset(repeat.x() * period, repeat.y() * period, repeat.z() * period);
            for (List<SpinFactor> product : products) {
                places.add(Offset.ofSite(corner.plus(product.get(0).place).site(size), size));
                lines.add(product.stream()
                        .flatMapToInt(factor -> IntStream.range(0, axis == NO_AXIS ? 1 : size)
                                .mapToObj(step -> corner.plus(factor.place).plus(Offset.along(axis, step)))
                                .mapToInt(
                                        place -> place.site(size) * cell.spins().size() + factor.spin))
                        .toArray());
            }
        }
        int[][] positions = IntStream.of(across)
                .mapToObj(direction ->
                        places.stream().mapToInt(place -> place.get(direction)).toArray())
                .toArray(int[][]::new);
        return new OrderLines(lines.toArray(int[][]::new), positions);
    }

    private static int[] across(SpinCell cell, int axis) {
        return IntStream.range(0, cell.dimensions())
                .filter(direction -> direction != axis)
                .toArray();
    }

    /** The sites of a box, or with an axis those of its face. */
    private static List<Offset> places(SpinCell cell, int width, int axis) {
        return IntStream.range(0, cell.sites(width))
                .mapToObj(site -> Offset.ofSite(site, width))
                .filter(place -> axis == NO_AXIS || place.get(axis) == 0)
                .toList();
    }

    private static final class ProductSearch {
        private final SpinCell cell;
        private final List<Integer> part;
        private final int largest;
        private final List<Symmetries> tori;

        ProductSearch(SpinCell cell, List<Integer> part) {
            this.cell = cell;
            this.part = part;
            largest = cell.dimensions() == 2 ? LARGEST_PLANAR : LARGEST_SPATIAL;
            tori = IntStream.rangeClosed(1, largest)
                    .mapToObj(size -> new Symmetries(cell, part, size))
                    .toList();
        }

        /** The largest set of single spins, or of lines of one kind of spin each, that have one charge. */
        Optional<OrderParameter> straight(int axis) {
            int[] periods = IntStream.range(0, part.size())
                    .map(kind -> period(kind, axis))
                    .toArray();
            int period = IntStream.of(periods).filter(each -> each > 0).reduce(1, ArithmeticUtils::lcm);
            if (2 * period > largest) {
                return Optional.empty();
            }
            Map<BitVector, List<List<SpinFactor>>> byCharge = new LinkedHashMap<>();
            for (Offset place : places(cell, period, axis)) {
                for (int kind = 0; kind < part.size(); kind++) {
                    BitVector charge = torus(2 * period).charge(kind, place, axis);
                    if (periods[kind] > 0 && !charge.isZero()) {
                        byCharge.computeIfAbsent(charge, unused -> new ArrayList<>())
                                .add(List.of(new SpinFactor(part.get(kind), place)));
                    }
                }
            }
            return byCharge.values().stream()
                    .max(Comparator.comparingInt(List::size))
                    .map(products -> new OrderParameter(axis, period, List.copyOf(products), freedom()));
        }

        /**
         * In a cell of several sites, a line passes through several kinds of spin. Such a product must keep its charge
         * when it is moved by a site, which is a linear condition.
         */
        Optional<OrderParameter> wandering(int axis) {
            List<SpinFactor> factors = places(cell, WANDER, axis).stream()
                    .flatMap(place -> part.stream().map(spin -> new SpinFactor(spin, place)))
                    .toList();
            List<BitVector> changes = new ArrayList<>();
            int rows = 0;
            for (SpinFactor factor : factors) {
                BitVector change = new BitVector();
                rows = 0;
                for (int size = largest - 1; size <= largest; size++) {
                    for (int direction : across(cell, axis)) {
                        SpinFactor moved = new SpinFactor(factor.spin, factor.place.plus(Offset.along(direction, 1)));
                        for (int symmetry :
                                charge(List.of(factor, moved), axis, size).ones()) {
                            change.flip(rows + symmetry);
                        }
                        rows += torus(size).count();
                    }
                }
                changes.add(change);
            }
            return new LinearSystem(rows, changes)
                    .kernel().stream()
                            .map(chosen -> IntStream.of(chosen.ones())
                                    .mapToObj(factors::get)
                                    .toList())
                            .filter(product -> !charge(product, axis, largest).isZero()
                                    && !charge(product, axis, largest - 1).isZero())
                            .min(Comparator.comparingInt(List::size))
                            .map(product -> new OrderParameter(axis, 1, List.of(product), freedom()));
        }

        /** The least size on whose multiples one kind has all its charges, or 0 if it has none or ever more. */
        private int period(int kind, int axis) {
            int[] counts = new int[largest + 1];
            int period = 0;
            for (int size = 1; size <= largest; size++) {
                Set<BitVector> charges = new HashSet<>();
                for (Offset place : places(cell, size, axis)) {
                    charges.add(torus(size).charge(kind, place, axis));
                }
                charges.removeIf(BitVector::isZero);
                counts[size] = charges.size();
                period = counts[size] > counts[period] ? size : period;
            }
            return period > 0 && 2 * period <= largest && counts[2 * period] == counts[period] ? period : 0;
        }

        private BitVector charge(List<SpinFactor> product, int axis, int size) {
            BitVector sum = new BitVector();
            product.forEach(factor -> sum.xor(torus(size).charge(part.indexOf(factor.spin), factor.place, axis)));
            return sum;
        }

        private double freedom() {
            return part.size() - (double) torus(largest).count() / cell.sites(largest);
        }

        private Symmetries torus(int size) {
            return tori.get(size - 1);
        }
    }
}
