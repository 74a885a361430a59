package nishimori.zne;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A Wigner function on a square grid around the origin of phase space, normalised to ∫ W dq dp = 1. Immutable. */
public final class Wigner {
    /** The grid reaches 3.5√π each way, in steps of √π/20, so that every lattice point is a grid point. */
    private static final int HALF = 70;

    private static final double STEP = Math.sqrt(Math.PI) / 20;

    private final double[][] values = new double[2 * HALF + 1][2 * HALF + 1];

    /** For ρ = Σ |v⟩⟨v| over real Fock vectors: W(q, p) = (1/π) ∫ ρ(q + y, q − y) cos(2py) dy. */
    private Wigner(double[]... mixture) {
        int levels = mixture[0].length;
        // The sum equals the integral while its step resolves the fastest wave in the integrand.
        int substeps = (int) Math.ceil(STEP * (Hermite.reach(levels) + HALF * STEP) / Math.PI);
        double dy = STEP / substeps;
        double[] positions = Hermite.grid(levels, dy);
        double[][] waves = Hermite.wavefunctions(mixture, positions);
        int middle = positions.length / 2;
        double[][] cosines = new double[values.length][middle + 1];
        for (int p = 0; p < values.length; p++) {
            double momentum = coordinate(p);
            Arrays.setAll(cosines[p], y -> (y == 0 ? 1 : 2) * StrictMath.cos(2 * momentum * y * dy) * dy / Math.PI);
        }
        for (int q = 0; q < values.length; q++) {
            double[] coherence = coherence(waves, middle + (q - HALF) * substeps);
            for (int p = 0; p < values.length; p++) {
                for (int y = 0; y < coherence.length; y++) {
                    values[p][q] += coherence[y] * cosines[p][y];
                }
            }
        }
    }

    /** The maximally mixed state of the codespace. */
    public static Wigner ofCodespace(GkpCode code) {
        return ofLogical(code, 0, 0);
    }

    /** The logical state |+⟩. */
    public static Wigner ofPlus(GkpCode code) {
        return ofLogical(code, 1, 0);
    }

    /** The logical state |+⟩ after loss. */
    public static Wigner afterLoss(GkpCode code, double depth) {
        double[] plus = superposition(code, Math.PI / 2, 1);
        PureLoss loss = new PureLoss(depth, plus.length);
        return new Wigner(IntStream.range(0, Cutoff.DEFAULT.levels(loss.lostShare() * code.photons()))
                .mapToObj(lost -> loss.apply(lost, plus))
                .toArray(double[][]::new));
    }

    /** The logical state |+⟩ after loss and Petz recovery. */
    public static Wigner afterRecovery(GkpCode code, double depth) {
        LogicalChannel channel = code.underLoss(depth);
        return ofLogical(
                code,
                channel.conditional(LogicalPauli.X, QubitState.PLUS),
                channel.conditional(LogicalPauli.Z, QubitState.PLUS));
    }

    /** The grid's values of q, which are also those of p. */
    public double[] axis() {
        return IntStream.range(0, values.length).mapToDouble(Wigner::coordinate).toArray();
    }

    /** W, as {@code [p][q]}. */
    public double[][] values() {
        return Arrays.stream(values).map(double[]::clone).toArray(double[][]::new);
    }

    private static double coordinate(int index) {
        return (index - HALF) * STEP;
    }

    /** ρ(q + y, q − y) for y ≥ 0, with q at this index of the waves. */
    private static double[] coherence(double[][] waves, int centre) {
        double[] coherence = new double[Math.min(centre + 1, waves[0].length - centre)];
        for (double[] wave : waves) {
            for (int y = 0; y < coherence.length; y++) {
                coherence[y] += wave[centre + y] * wave[centre - y];
            }
        }
        return coherence;
    }

    /** The state with the Bloch vector (x, 0, z), as the mixture of its two eigenvectors. */
    private static Wigner ofLogical(GkpCode code, double x, double z) {
        double length = Math.min(1, StrictMath.hypot(x, z));
        double angle = StrictMath.atan2(x, z);
        return new Wigner(
                superposition(code, angle, (1 + length) / 2), superposition(code, angle + Math.PI, (1 - length) / 2));
    }

    private static double[] superposition(GkpCode code, double polarAngle, double probability) {
        double[] zero = code.codeword(0);
        double[] one = code.codeword(1);
        double cos = Math.sqrt(probability) * StrictMath.cos(polarAngle / 2);
        double sin = Math.sqrt(probability) * StrictMath.sin(polarAngle / 2);
        return IntStream.range(0, zero.length)
                .mapToDouble(n -> cos * zero[n] + sin * one[n])
                .toArray();
    }
}
