package nishimori.zne;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** The plain twin of {@link GkpCode} and {@link PetzRecovery}: the paper's equations in dense matrices, unsplit. */
final class DirectPetz {
    /** I, X, iY and Z, which are real. The factors of i cancel in χ_yy. */
    private static final double[][][] PAULIS = {{{1, 0}, {0, 1}}, {{0, 1}, {1, 0}}, {{0, 1}, {-1, 0}}, {{1, 0}, {0, -1}}
    };

    private DirectPetz() {}

    /** Eqs. 5 and 6: the enveloped combs, times the inverse root of their Gram matrix. */
    static RealMatrix encoder(double delta, int levels) {
        RealMatrix words = MatrixUtils.createRealMatrix(levels, 2);
        for (int tooth = -20; tooth <= 20; tooth++) {
            double[] psi = Hermite.functions(levels, tooth * Math.sqrt(Math.PI));
            for (int n = 0; n < levels; n++) {
                words.addToEntry(n, Math.floorMod(tooth, 2), Math.exp(-delta * delta * n) * psi[n]);
            }
        }
        return words.multiply(inverseRoot(words.transpose().multiply(words)));
    }

    /** Eqs. 12, 28 and 32. */
    static double[][] transferMatrix(RealMatrix encoder, double depth) {
        List<RealMatrix> damaged = damaged(encoder, depth);
        RealMatrix inverseRoot = inverseRoot(sandwich(damaged, MatrixUtils.createRealIdentityMatrix(2)));
        List<RealMatrix> recovery =
                damaged.stream().map(d -> d.transpose().multiply(inverseRoot)).toList();
        double[][] chi = new double[4][4];
        for (int in = 0; in < 4; in++) {
            RealMatrix output = sandwich(recovery, sandwich(damaged, MatrixUtils.createRealMatrix(PAULIS[in])));
            for (int out = 0; out < 4; out++) {
                RealMatrix observable =
                        MatrixUtils.createRealMatrix(PAULIS[out]).transpose();
                chi[out][in] = observable.multiply(output).getTrace() / 2;
            }
        }
        return chi;
    }

    /** Eq. 9 after the encoder: E_l = (γ/η)^(l/2) a^l / sqrt(l!) η^(n/2), by one more a at a time. */
    private static List<RealMatrix> damaged(RealMatrix encoder, double depth) {
        int levels = encoder.getRowDimension();
        RealMatrix annihilation = MatrixUtils.createRealMatrix(levels, levels);
        RealMatrix damping = MatrixUtils.createRealIdentityMatrix(levels);
        for (int n = 1; n < levels; n++) {
            annihilation.setEntry(n - 1, n, Math.sqrt(n));
            damping.setEntry(n, n, Math.exp(-depth * n / 2));
        }
        List<RealMatrix> damaged = new ArrayList<>(List.of(damping.multiply(encoder)));
        for (int l = 1; l < levels; l++) {
            damaged.add(annihilation.multiply(damaged.get(l - 1)).scalarMultiply(Math.sqrt(Math.expm1(depth) / l)));
        }
        return damaged;
    }

    private static RealMatrix sandwich(List<RealMatrix> kraus, RealMatrix state) {
        return kraus.stream()
                .map(k -> k.multiply(state).multiply(k.transpose()))
                .reduce(RealMatrix::add)
                .orElseThrow();
    }

    /** On the matrix's support. */
    private static RealMatrix inverseRoot(RealMatrix matrix) {
        EigenDecomposition eigen =
                new EigenDecomposition(matrix.add(matrix.transpose()).scalarMultiply(0.5));
        double[] roots = Arrays.stream(eigen.getRealEigenvalues())
                .map(value -> value > 1e-13 ? 1 / Math.sqrt(value) : 0)
                .toArray();
        return eigen.getV()
                .multiply(MatrixUtils.createRealDiagonalMatrix(roots))
                .multiply(eigen.getVT());
    }
}
