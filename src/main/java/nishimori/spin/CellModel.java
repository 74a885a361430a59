package nishimori.spin;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import nishimori.model.internal.code.UnitCell;
import org.apache.commons.math3.util.ArithmeticUtils;

/** All that a unit cell fixes of its spin model, at any size: the spins, and each sector's terms and order parameter. */
final class CellModel {
    /** The most spins of a site, which keeps the search for an order parameter within seconds. */
    static final int MOST_SPINS = 128;

    private final SpinCell cell;
    private final int sectors;
    private final boolean selfDual;
    private final boolean localLogicals;
    private final List<Set<Integer>> terms = new ArrayList<>();
    private final List<OrderParameter> orders = new ArrayList<>();

    /**
     * The arguments are those of {@link SpinCell#of}.
     *
     * @throws NoOrderParameterException if there is no order parameter
     */
    CellModel(UnitCell code, int errors, boolean noisyMeasurements) {
        sectors = Integer.bitCount(errors);
        selfDual = SpinCell.isSelfDual(code);
        if (sectors == 1 && !SpinCell.isCss(code)) {
            throw new NoOrderParameterException(
                    "a check mixes X and Z, so the checks do not generate the harmless errors of one kind alone");
        }
        cell = SpinCell.of(code, errors, noisyMeasurements);
        if (cell.spins().size() > MOST_SPINS) {
            throw new NoOrderParameterException(
                    "a cell has " + cell.spins().size() + " spins, and tempering takes up to " + MOST_SPINS);
        }
        localLogicals = independentChecks(code) < code.qubits().size();
        List<List<Integer>> parts = cell.parts();
        Set<Integer> toggled =
                cell.bitsOf(IntStream.range(0, cell.spins().size()).boxed().toList());
        if (!IntStream.range(0, 2 * code.qubits().size())
                .allMatch(bit -> bit % 2 >= sectors || toggled.contains(bit))) {
            throw new NoOrderParameterException(
                    "some errors are part of no check, so no spin stands for them and there is no order parameter");
        }
        if (parts.size() > sectors) {
            throw new NoOrderParameterException("the spins fall into " + parts.size()
                    + " separate lattices, so no one order parameter describes them");
        }
        for (List<Integer> part : parts) {
            terms.add(cell.bitsOf(part));
            orders.add(OrderParameter.find(cell, part)
                    .orElseThrow(() -> new NoOrderParameterException(
                            "no order parameter can be found: the symmetries of the spins allow"
                                    + " neither a magnetisation nor Polyakov lines")));
        }
    }

    SpinCell cell() {
        return cell;
    }

    int sectors() {
        return sectors;
    }

    /** Whether exchanging X and Z turns each sector into the other. */
    boolean isSelfDual() {
        return selfDual && orders.size() == 2;
    }

    boolean hasLocalLogicals() {
        return localLogicals;
    }

    /** The bits that a sector's spins toggle, each as {@code 2 × cell + bit}. */
    Set<Integer> terms(int sector) {
        return terms.get(part(sector));
    }

    OrderParameter order(int sector) {
        return orders.get(part(sector));
    }

    /** The terms of a site in one sector that its spins cannot toggle freely: the bits of syndrome that it has. */
    double constraints(int sector) {
        return terms(sector).size() - order(sector).freedom();
    }

    /** What rules out a size, as a clause and then a sentence that names sizes which do. */
    Optional<String> sizeProblem(int size) {
        if (suits(size)) {
            return Optional.empty();
        }
        String why = size % period() == 0
                ? "a check would wrap around the lattice and meet a qubit twice"
                : "its sublattices repeat every " + period() + " cells, so the size must be a multiple of " + period();
        String sizes = IntStream.iterate(Math.max(2, size - period()), next -> next + 1)
                .filter(this::suits)
                .limit(3)
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(", "));
        return Optional.of(why + ". Give sizes such as " + sizes + ".");
    }

    /** For each cell. The few relations among checks that wrap around the torus vanish in the rounding. */
    private static long independentChecks(UnitCell code) {
        SpinCell checks = SpinCell.of(code, 3, false);
        int size = code.dimensions() == 3 ? 6 : 12;
        List<Integer> all = IntStream.range(0, checks.spins().size()).boxed().toList();
        return Math.round(all.size() - (double) new Symmetries(checks, all, size).count() / checks.sites(size));
    }

    private boolean suits(int size) {
        return size >= 2 && size % period() == 0 && cell.fits(size);
    }

    private int period() {
        return orders.stream().mapToInt(OrderParameter::period).reduce(1, ArithmeticUtils::lcm);
    }

    /** Checks that mix X and Z can join all spins into one part, which then stands for both sectors. */
    private int part(int sector) {
        return Math.min(sector, orders.size() - 1);
    }
}
