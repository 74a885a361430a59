package nishimori.zne;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The logical channel at infinite energy, computed with no extrapolation: the answer that a fit aims at.
 *
 * <p>As the envelope widens, the matrix AᵀA of {@link PetzRecovery} tends, up to that envelope, to M = Σ exp(−θ (m² +
 * n²)/4) W(m, n). Here θ = πη/γ, and W(m, n) is XᵐZⁿ on the qubit times a displacement of the lost light. These compose
 * like displacements on a lattice whose cells have the area θ. So sqrt(M) = Σ s(m, n) W(m, n) too, and the error XᵐZⁿ has
 * the probability s(m, n)². M becomes singular at θ = 2π, which is the capacity limit.
 *
 * <p>To take the root, let the first generator shift a chain of sites j, and the second multiply by exp(i(θj + φ)). Site
 * m of the middle column of sqrt(M) then holds the Fourier series of s(m, ·) in φ.
 */
public final class InfiniteEnergy {
    /** The error at the capacity limit, where s decays slowest. Away from it the error is near 1e-8. */
    static final double ACCURACY = 1e-6;

    private static final int REACH = 32;
    private static final int SITES = 2 * REACH + 1;
    private static final int PHASES = 64;

    /** Outside these depths the channel is, to 1e-8, the identity or a total loss of the state. */
    private static final double SHALLOW = 0.05;

    private static final double DEEP = 3;

    private InfiniteEnergy() {}

    /** The limit of {@link GkpCode#underLoss(double)} as the photon number grows. It is a Pauli channel. */
    public static LogicalChannel underLoss(double depth) {
        if (PureLoss.requireDepth(depth) < SHALLOW) {
            return pauliChannel(1, 1);
        }
        if (depth > DEEP) {
            return pauliChannel(0, 0);
        }
        double area = Math.PI / StrictMath.expm1(depth);
        double[][] columns = new double[PHASES][];
        Arrays.setAll(columns, k -> middleColumnOfRoot(gram(area, 2 * Math.PI * k / PHASES)));
        double zz = 0;
        double yy = 0;
        for (int k = 0; k < PHASES; k++) {
            // Half a turn of φ changes the sign of the terms with odd n.
            double[] opposite = columns[(k + PHASES / 2) % PHASES];
            for (int site = 0; site < SITES; site++) {
                double signed = (site - REACH) % 2 == 0 ? columns[k][site] : -columns[k][site];
                zz += signed * columns[k][site] / PHASES;
                yy += signed * opposite[site] / PHASES;
            }
        }
        return pauliChannel(zz, yy);
    }

    private static LogicalChannel pauliChannel(double zz, double yy) {
        return new LogicalChannel(new double[][] {{1, 0, 0, 0}, {0, zz, 0, 0}, {0, 0, yy, 0}, {0, 0, 0, zz}}, ACCURACY);
    }

    private static DMatrixRMaj gram(double area, double phase) {
        double[] gaussian = new double[SITES];
        Arrays.setAll(gaussian, n -> StrictMath.exp(-area * n * n / 4));
        double[] bySum = new double[2 * SITES];
        for (int sum = 0; sum < bySum.length; sum++) {
            double angle = area * (sum / 2.0 - REACH) + phase;
            for (int n = 0; n < SITES && gaussian[n] > 1e-18; n++) {
                bySum[sum] += (n == 0 ? 1 : 2) * gaussian[n] * StrictMath.cos(n * angle);
            }
        }
        DMatrixRMaj gram = new DMatrixRMaj(SITES, SITES);
        for (int row = 0; row < SITES; row++) {
            for (int column = 0; column < SITES; column++) {
                double hop = gaussian[Math.abs(row - column)];
                gram.set(row, column, hop > 1e-18 ? hop * bySum[row + column] : 0);
            }
        }
        return gram;
    }

    private static double[] middleColumnOfRoot(DMatrixRMaj matrix) {
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(SITES, true, true);
        if (!eigen.decompose(matrix)) {
            throw new IllegalStateException("The eigendecomposition did not converge.");
        }
        double[] column = new double[SITES];
        for (int k = 0; k < SITES; k++) {
            double[] vector = eigen.getEigenVector(k).data;
            double weight = Math.sqrt(Math.max(0, eigen.getEigenvalue(k).real)) * vector[REACH];
            for (int site = 0; site < SITES; site++) {
                column[site] += weight * vector[site];
            }
        }
        return column;
    }
}
