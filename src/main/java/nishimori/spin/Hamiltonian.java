package nishimori.spin;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nishimori.input.InputException;
import nishimori.model.Model;
import nishimori.model.Pauli;
import nishimori.model.PauliNoise;
import nishimori.model.internal.code.UnitCell;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * A spin model in the error picture. A configuration is an error E′ that differs from the drawn one by generators, and
 * has the weight Pr(E′)^(T_N/T). Its energy is a sum over cells, −Σ J(W) with the sign of each J(W) that the cell's
 * error anticommutes with reversed, so no coupling needs to be stored per bond.
 *
 * <p>Energies and temperatures are in units of J(Z) on horizontal qubits. Where that is not positive and finite, the
 * unit is ½ ln[(1 − x)/x], with x the largest probability that a qubit has an error in one sector.
 */
public final class Hamiltonian {
    /** Stands for the infinite energy of an outcome that has no probability. No allowed temperature reaches it. */
    public static final double FORBIDDEN = 1e12;

    private final CellNoise noise;
    private final double[][] energies;
    private final double nishimoriTemperature;
    private final boolean nishimoriCouplings;

    /** Null for the toric code, whose {@link Lattice} is built in. */
    private final @Nullable CellModel unitCell;

    private Hamiltonian(
            CellNoise noise,
            double[][] energies,
            double nishimoriTemperature,
            boolean nishimoriCouplings,
            @Nullable CellModel unitCell) {
        this.unitCell = unitCell;
        this.noise = noise;
        this.energies = energies;
        this.nishimoriTemperature = nishimoriTemperature;
        this.nishimoriCouplings = nishimoriCouplings;
    }

    /** The toric code's model whose couplings meet the Nishimori conditions of this noise. */
    public static Hamiltonian of(PauliNoise noise) {
        return of(p -> noise, 0);
    }

    /**
     * The model of one member of a family of noises. Where that member is noiseless, the couplings keep the ratios that
     * they tend to as p goes to 0.
     *
     * @throws InputException if the noise never touches a qubit, or flips qubits as often as not
     */
    public static Hamiltonian of(DoubleFunction<PauliNoise> family, double p) {
        return of(family, p, shape -> Optional.empty());
    }

    /**
     * A model's Hamiltonians by noise strength, on whatever lattice its code has. The function throws an {@link
     * InputException} where {@link #of(DoubleFunction, double)} does, and a {@link NoOrderParameterException} if
     * the code's cell has none.
     *
     * @throws InputException if the model has {@linkplain Model#whyNoSpinModel no spin model}
     */
    public static DoubleFunction<Hamiltonian> family(Model model) {
        model.whyNoSpinModel().ifPresent(why -> {
            throw InputException.at(model.name(), "there is no spin model: " + why + ".");
        });
        Optional<UnitCell> code = model.unitCell().filter(cell -> !model.hasToricBulk());
        // The search for an order parameter takes a moment, and depends only on which errors occur.
        Map<List<Object>, CellModel> derived = new ConcurrentHashMap<>();
        Function<PauliNoise, Optional<CellModel>> lattice = shape -> code.map(cell -> derived.computeIfAbsent(
                List.of(CellNoise.errors(shape), shape.q() > 0),
                unused -> new CellModel(cell, CellNoise.errors(shape), shape.q() > 0)));
        return p -> {
            Hamiltonian hamiltonian = of(value -> model.bulkNoise(value).orElseThrow(), p, lattice);
            return model.equalCouplings() ? hamiltonian.withEqualCouplings() : hamiltonian;
        };
    }

    private static Hamiltonian of(
            DoubleFunction<PauliNoise> family, double p, Function<PauliNoise, Optional<CellModel>> lattice) {
        PauliNoise noise = family.apply(p);
        if (!CellNoise.touchesQubits(noise)) {
            return clean(noise, family.apply(0x1p-100), family.apply(0x1p-200), lattice);
        }
        CellModel unitCell = lattice.apply(noise).orElse(null);
        CellNoise cells = CellNoise.of(noise, noise, unitCell == null);
        double[][] logs = table(cells, (kind, state) -> StrictMath.log(cells.probability(kind, state)));
        double coupling = coupling(logs[Cell.H.index()]);
        double unit = coupling > 0 && Double.isFinite(coupling) ? coupling : marginalCoupling(cells);
        if (!(unit > 1e-3)) {
            throw new InputException("a qubit has an error about as often as not, or more, so there is no Nishimori"
                    + " temperature. That is beyond any threshold: lower it.");
        }
        return new Hamiltonian(cells, energies(logs, unit), 1 / unit, true, unitCell);
    }

    // As p goes to 0, each log-probability tends to its power of p times ln p, and only those powers are left.
    private static Hamiltonian clean(
            PauliNoise noise, PauliNoise weak, PauliNoise weaker, Function<PauliNoise, Optional<CellModel>> lattice) {
        if (!CellNoise.touchesQubits(weaker)) {
            throw new InputException("no error touches a qubit, so there is no spin model. Raise the noise above 0.");
        }
        CellModel unitCell = lattice.apply(weak).orElse(null);
        CellNoise first = CellNoise.of(weak, weak, unitCell == null);
        CellNoise second = CellNoise.of(weaker, weak, unitCell == null);
        double[][] logs = table(first, (kind, state) -> {
            double ratio = second.probability(kind, state) / first.probability(kind, state);
            return Double.isNaN(ratio)
                    ? Double.NEGATIVE_INFINITY
                    : Math.rint(StrictMath.log(ratio) / StrictMath.log(0x1p100));
        });
        double coupling = coupling(logs[Cell.H.index()]);
        double unit = coupling > 0 && Double.isFinite(coupling) ? coupling : 0.5;
        return new Hamiltonian(CellNoise.of(noise, weak, unitCell == null), energies(logs, unit), 0, true, unitCell);
    }

    /** The same disorder with every coupling set to 1, as in Appendix B of arXiv:2412.14004. */
    public Hamiltonian withEqualCouplings() {
        double[][] equal = table(noise, (kind, state) -> {
            if (sectors() == 2 && kind != Cell.MEASUREMENTS) {
                return state == 0 ? -3 : 1;
            }
            if (unitCell != null) {
                return state < 2 ? 2 * state - 1 : FORBIDDEN;
            }
            return 2 * Integer.bitCount(state) - sectors();
        });
        boolean unchanged = true;
        for (int kind = 0; kind < (noise.gauge() ? 3 : 2); kind++) {
            for (int state = 0; state < states(); state++) {
                unchanged &= Math.abs(equal[kind][state] - energies[kind][state]) < 1e-12;
            }
        }
        return new Hamiltonian(noise, equal, nishimoriTemperature, unchanged, unitCell);
    }

    /** The lattice of a size that has no {@link #sizeProblem}. */
    public SpinLattice spinLattice(int size) {
        return unitCell == null ? lattice(size) : new CellLattice(unitCell, size);
    }

    /** The smallest lattice of at least this size. */
    public SpinLattice smallestLattice(int from) {
        return spinLattice(IntStream.iterate(from, size -> size + 1)
                .filter(size -> sizeProblem(size).isEmpty())
                .findFirst()
                .orElseThrow());
    }

    /** Why the unit cell does not suit a size, as a clause and then a sentence that names sizes which it does. */
    public Optional<String> sizeProblem(int size) {
        return unitCell == null ? Optional.empty() : unitCell.sizeProblem(size);
    }

    /** The lattice of one of the toric code's models. {@link #spinLattice} serves every model. */
    public Lattice lattice(int size) {
        if (unitCell != null) {
            throw new IllegalStateException("This model is not one of the toric code. Use spinLattice.");
        }
        return new Lattice(size, noise.gauge(), sectors());
    }

    /** RBIM, R8VM, RPGM or RCPGM; or "unit cell" for any other lattice. */
    public String name() {
        if (unitCell != null) {
            return "unit cell";
        }
        if (noise.gauge()) {
            return sectors() == 2 ? "RCPGM" : "RPGM";
        }
        return sectors() == 2 ? "R8VM" : "RBIM";
    }

    public int sectors() {
        return noise.states() / 2;
    }

    /** The number of states of a cell. */
    public int states() {
        return noise.states();
    }

    public double energy(Cell kind, int state) {
        return energies[kind.index()][state];
    }

    /** What it costs to toggle one sector's bit of a cell. */
    public double cost(Cell kind, int state, int sector) {
        return energy(kind, state ^ (1 << sector)) - energy(kind, state);
    }

    /** J(W) of a qubit, with its sign. */
    public double coupling(Cell qubit, Pauli w) {
        double sum = 0;
        for (int state = 0; state < states(); state++) {
            boolean reversed = Pauli.of((state & 1) != 0, (state & 2) != 0).anticommutesWith(w);
            sum += reversed ? energy(qubit, state) : -energy(qubit, state);
        }
        return sum / states();
    }

    /** T_N, which is 0 for a model without disorder. */
    public double nishimoriTemperature() {
        return nishimoriTemperature;
    }

    /** Whether the weights at T_N are the noise's own probabilities. Equal couplings generally break this. */
    public boolean hasNishimoriCouplings() {
        return nishimoriCouplings;
    }

    /**
     * Whether a qubit has a forbidden outcome. Single flips may then fail to reach every allowed error: without Y, for
     * one, no string of X errors can pass through a string of Z errors.
     */
    public boolean isJammed() {
        return Stream.of(Cell.H, Cell.V)
                .flatMapToDouble(qubit -> Arrays.stream(energies[qubit.index()]))
                .anyMatch(energy -> energy == FORBIDDEN);
    }

    /**
     * The sector that loses its order first, which by duality is the one whose errors have more entropy for each bit of
     * their syndrome. It is 0, for X, if they are level. Where the sectors have different lattices, it is an estimate.
     */
    public int weakerSector() {
        return sectors() == 2 && load(1) > load(0) * (1 + 1e-9) ? 1 : 0;
    }

    /** Whether this is a model of the toric code, which has a {@link #lattice} and a kernel of its own. */
    public boolean isToric() {
        return unitCell == null;
    }

    /**
     * Whether the unit cell has fewer independent checks than qubits. The code then has logical operators of a few qubits
     * at every size, and order among its spins does not protect those.
     */
    public boolean hasLocalLogicals() {
        return unitCell != null && unitCell.hasLocalLogicals();
    }

    /** The bits of syndrome that one site has in a sector: its terms, less its independent spins. */
    public double constraints(int sector) {
        return unitCell == null ? 1 : unitCell.constraints(sector);
    }

    private double load(int sector) {
        if (unitCell == null) {
            return entropy(Stream.of(Cell.H, Cell.V).mapToDouble(qubit -> noise.rate(qubit, sector)));
        }
        List<Cell> kinds = unitCell.cell().cells();
        // The floor lets the lattices decide where there is no noise.
        return entropy(unitCell.terms(sector).stream()
                        .mapToDouble(bit -> Math.max(1e-12, noise.rate(kinds.get(bit / 2), bit % 2))))
                / constraints(sector);
    }

    private static double entropy(DoubleStream rates) {
        return rates.filter(p -> p > 0 && p < 1)
                .map(p -> -p * StrictMath.log(p) - (1 - p) * StrictMath.log1p(-p))
                .sum();
    }

    /** The sector with the more frequent errors, or 0 if they are level. The named ladders are made for it. */
    public int busierSector() {
        if (sectors() == 1 || unitCell != null) {
            return weakerSector();
        }
        double x = noise.probability(Cell.H, 1) + noise.probability(Cell.V, 1);
        double z = noise.probability(Cell.H, 2) + noise.probability(Cell.V, 2);
        return z > x * (1 + 1e-9) ? 1 : 0;
    }

    /**
     * Whether a symmetry of the lattice turns each sector into the other, so that both have the same mean observables.
     * A shift by (½, ½) exchanges X with Z and horizontal with vertical qubits; a mirror can undo the latter. Of
     * other cells, only those count whose X and Z checks are on the same qubits.
     */
    public boolean hasTwinSectors() {
        boolean unbiased = sectors() == 2 && isDual(Cell.H, Cell.H) && isDual(Cell.V, Cell.V);
        return unitCell == null
                ? unbiased || (sectors() == 2 && isDual(Cell.H, Cell.V))
                : unbiased && unitCell.isSelfDual();
    }

    /** Whether one kind of qubit is the other with X and Z exchanged. */
    private boolean isDual(Cell first, Cell second) {
        return IntStream.range(0, states()).allMatch(state -> {
            int exchanged = state >> 1 | (state & 1) << 1;
            return isClose(noise.probability(first, state), noise.probability(second, exchanged))
                    && isClose(energy(first, state), energy(second, exchanged));
        });
    }

    private static boolean isClose(double a, double b) {
        return Math.abs(a - b) <= 1e-9 * Math.abs(a) + 1e-15;
    }

    /** One sample of the disorder: the state of every cell, drawn from the noise. */
    public byte[] drawError(Lattice lattice, UniformRandomProvider random) {
        return drawError((SpinLattice) lattice, random);
    }

    /** The same on any lattice. */
    public byte[] drawError(SpinLattice lattice, UniformRandomProvider random) {
        byte[] error = new byte[lattice.cells()];
        for (int cell = 0; cell < error.length; cell++) {
            Cell kind = lattice.kindOf(cell);
            double rest = random.nextDouble();
            int state = states() - 1;
            while (state > 0 && rest >= noise.probability(kind, state)) {
                rest -= noise.probability(kind, state--);
            }
            error[cell] = (byte) state;
        }
        return error;
    }

    /** The energy of a whole configuration. */
    public double energy(Lattice lattice, byte[] error) {
        return energy((SpinLattice) lattice, error);
    }

    /** The same on any lattice. */
    public double energy(SpinLattice lattice, byte[] error) {
        double sum = 0;
        for (int cell = 0; cell < error.length; cell++) {
            sum += energy(lattice.kindOf(cell), error[cell]);
        }
        return sum;
    }

    // J(Z) = ¼ ln[p(I) p(Z) / (p(X) p(Y))], or ½ ln[p(I) / p(X)] with one sector.
    private static double coupling(double[] log) {
        return log.length == 2 ? (log[0] - log[1]) / 2 : (log[0] + log[2] - log[1] - log[3]) / 4;
    }

    private static double marginalCoupling(CellNoise cells) {
        double rate = 0;
        for (Cell qubit : new Cell[] {Cell.H, Cell.V}) {
            double x = cells.probability(qubit, 1);
            rate = Math.max(
                    rate,
                    cells.states() == 2 ? x : Math.max(x, cells.probability(qubit, 2)) + cells.probability(qubit, 3));
        }
        return StrictMath.log((1 - rate) / rate) / 2;
    }

    // A sum of couplings averages to zero over a cell's states, which fixes the constant in −ln Pr.
    private static double[][] energies(double[][] logs, double unit) {
        double[][] energies = new double[logs.length][];
        for (int kind = 0; kind < logs.length; kind++) {
            double mean =
                    Arrays.stream(logs[kind]).filter(Double::isFinite).average().orElseThrow();
            energies[kind] = Arrays.stream(logs[kind])
                    .map(log -> Double.isFinite(log) ? (mean - log) / unit : FORBIDDEN)
                    .toArray();
        }
        return energies;
    }

    private static double[][] table(CellNoise cells, ToDoubleBiFunction<Cell, Integer> entry) {
        double[][] table = new double[Cell.values().length][cells.states()];
        for (Cell kind : Cell.values()) {
            for (int state = 0; state < cells.states(); state++) {
                table[kind.index()][state] = entry.applyAsDouble(kind, state);
            }
        }
        return table;
    }
}
