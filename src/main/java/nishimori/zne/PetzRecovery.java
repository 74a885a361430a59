package nishimori.zne;

import static org.ejml.dense.row.CommonOps_DDRM.add;
import static org.ejml.dense.row.CommonOps_DDRM.elementMult;
import static org.ejml.dense.row.CommonOps_DDRM.elementSum;
import static org.ejml.dense.row.CommonOps_DDRM.extract;
import static org.ejml.dense.row.CommonOps_DDRM.multCols;
import static org.ejml.dense.row.CommonOps_DDRM.multTransA;
import static org.ejml.dense.row.CommonOps_DDRM.subtract;
import static org.ejml.dense.row.CommonOps_DDRM.transpose;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/**
 * The logical channel of loss followed by Petz recovery, with no inverse and so no regulariser.
 *
 * <p>Let A[m, (l, h)] = ⟨m| E_l |h⟩, for m photons kept, l lost, and the logical state h. The 2×2 blocks of sqrt(AᵀA)
 * are the logical Kraus operators. From the SVD A = U Σ Vᵀ, that root is W Wᵀ with W = V √Σ. The transfer matrix is
 * then χ_ij = ½ tr(G_i G_j), where G_i = Wᵀ (1 ⊗ σ_i) W.
 *
 * <p>With h running over the Hadamard eigenstates, A splits into four sectors by m modulo 4.
 */
final class PetzRecovery {
    /** Amplitudes below this change nothing, and their products would be slow subnormal numbers. */
    private static final double NEGLIGIBLE = 1e-30;

    private final double[] eigenstates;
    private final PureLoss loss;
    private final int keptPerSector;
    private final int lostPerSector;

    /** The rows of one sector's W that belong to |H+⟩ and to |H−⟩, each in order of the photons lost. */
    private record ResidueSector(DMatrixRMaj plus, DMatrixRMaj minus) {}

    /** {@code eigenstates} holds |H+⟩ on the levels 0 modulo 4, and |H−⟩ on the levels 2 modulo 4. */
    PetzRecovery(double[] eigenstates, PureLoss loss, int keptLevels, int krausOperators) {
        this.eigenstates = eigenstates;
        this.loss = loss;
        keptPerSector = (keptLevels + 3) / 4;
        lostPerSector = (krausOperators + 3) / 4;
    }

    /** χ, in the order I, X, Y, Z. */
    double[][] transferMatrix() {
        // The Pauli operators of the Hadamard basis are H = (X + Z)/√2, K = (X − Z)/√2 and Y.
        double ii = 0;
        double ih = 0;
        double hh = 0;
        double kk = 0;
        double yy = 0;
        for (int parity = 0; parity < 2; parity++) {
            ResidueSector first = sector(parity);
            ResidueSector second = sector(parity + 2);
            for (ResidueSector sector : new ResidueSector[] {first, second}) {
                DMatrixRMaj plus = multTransA(sector.plus, sector.plus, null);
                DMatrixRMaj minus = multTransA(sector.minus, sector.minus, null);
                DMatrixRMaj identity = add(plus, minus, null);
                DMatrixRMaj hadamard = subtract(plus, minus, null);
                ii += dot(identity, identity) / 2;
                ih += dot(identity, hadamard) / 2;
                hh += dot(hadamard, hadamard) / 2;
            }
            // K and Y exchange |H+⟩ and |H−⟩ at a fixed loss, which joins the sectors that are two apart.
            DMatrixRMaj raise = multTransA(first.plus, second.minus, null);
            DMatrixRMaj lower = multTransA(first.minus, second.plus, null);
            double squares = dot(raise, raise) + dot(lower, lower);
            kk += squares + 2 * dot(raise, lower);
            yy += squares - 2 * dot(raise, lower);
        }
        // Rounding may carry an entry just past 1.
        double ix = ih / Math.sqrt(2);
        double xx = Math.min(1, (hh + kk) / 2);
        double xz = (hh - kk) / 2;
        return new double[][] {
            {Math.min(1, ii), ix, 0, ix}, {ix, xx, 0, xz}, {0, 0, Math.min(1, yy), 0}, {ix, xz, 0, xx}
        };
    }

    private ResidueSector sector(int residue) {
        DMatrixRMaj a = new DMatrixRMaj(keptPerSector, 2 * lostPerSector);
        for (int row = 0; row < a.numRows; row++) {
            for (int column = 0; column < a.numCols; column++) {
                int lowestLevel = column < lostPerSector ? 0 : 2;
                int lost = 4 * (column % lostPerSector) + Math.floorMod(lowestLevel - residue, 4);
                a.set(row, column, amplitude(4 * row + residue, lost));
            }
        }
        DMatrixRMaj w = rootFactor(a);
        return new ResidueSector(
                extract(w, 0, lostPerSector, 0, w.numCols), extract(w, lostPerSector, w.numRows, 0, w.numCols));
    }

    private double amplitude(int kept, int lost) {
        if (kept + lost >= eigenstates.length) {
            return 0;
        }
        double amplitude = loss.amplitude(kept, lost) * eigenstates[kept + lost];
        return Math.abs(amplitude) < NEGLIGIBLE ? 0 : amplitude;
    }

    /** W = V √Σ. The eigenvalues of AᵀA would give the small singular values to only half the digits. */
    private static DMatrixRMaj rootFactor(DMatrixRMaj a) {
        SingularValueDecomposition_F64<DMatrixRMaj> svd = DecompositionFactory_DDRM.svd(false, true, true);
        if (!svd.decompose(a)) {
            throw new IllegalStateException("The singular value decomposition did not converge.");
        }
        DMatrixRMaj w = transpose(svd.getV(null, true), null);
        multCols(
                w,
                Arrays.stream(svd.getSingularValues(), 0, w.numCols)
                        .map(Math::sqrt)
                        .toArray());
        return w;
    }

    private static double dot(DMatrixRMaj a, DMatrixRMaj b) {
        return elementSum(elementMult(a, b, null));
    }
}
